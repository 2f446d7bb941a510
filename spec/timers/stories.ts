/** Random scripts whose timers set, watch and meddle with each other. */
import fc from 'fast-check';

const VARIABLES = ['a', 'b', 'c'];
const seconds = fc.constantFrom('0.1', '0.25', '0.3', '(1 / 3)', '0.5', '1', '1.7');
const key = fc.constantFrom('"k"', '"l"', '"m"');
const variable = fc.constantFrom(...VARIABLES);
const code = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
const oneOf = (...texts) => fc.constantFrom(...texts);

const REPORT = `{n} {round(sum, 0.00001)} ${VARIABLES.map((name) => `{round(${name} + 0.0000123, 0.001)}`).join(' ')}`;
const report = code`| ${fc.nat(99)}: ${oneOf(REPORT)} |!`;

const { statements } = fc.letrec((tie) => {
  const block = code`($() (${tie('statements')}))`;
  const options = fc.oneof(
    oneOf(''),
    code`, key=${key}${oneOf('', ', replace=false')}`,
    code`, delay=${seconds}`,
    code`, ${oneOf('on start', 'on end', 'on cancel')}=${block}`,
  );
  const mode = oneOf('"once"', '"backward"', '"loop", times=2', '"ping-pong", loop delay=0.2');
  const timer = fc.oneof(
    { maxDepth: 3, depthIdentifier: 'code' },
    code`tween(>${variable}, ${fc.nat(9)}, ${seconds}, ${oneOf('"linear"', '"outBounce"')}, ${mode})`,
    code`tween(>${variable}, ${fc.nat(9)}, ${seconds}${options})`,
    code`after(${seconds}, ${block}${options})`,
    code`every(${seconds}, ${fc.nat(3)}, ${fc.boolean()}, ${block}${options})`,
    code`during(${seconds}, ($sum += frame time!)${options})`,
    code`when(($n > ${fc.nat(4)}), ${block}${options})`,
    code`as long as(($n < ${fc.nat(4)}), ($sum += frame time!)${options})`,
    code`${oneOf('sequence', 'parallel')}([${tie('timer')}, ${tie('timer')}]${options})`,
  );
  const statement = fc.oneof(
    { maxDepth: 3, depthIdentifier: 'code' },
    report,
    oneOf('n += 1'),
    { arbitrary: timer, weight: 4 },
    code`${oneOf('pause', 'resume', 'skip', 'cancel')}(${key})`,
    code`skip(${key}, ${seconds})`,
    code`wait(${seconds})`,
  );
  const statements = code`${fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => all.join('; '))}; ${report}`;
  return { timer, statements };
});

/** Every part is in a block, so that the whole story is played by updates. */
export const stories = fc.array(statements, { minLength: 1, maxLength: 4 }).map((parts) => {
  const definitions = ['n', 'sum', ...VARIABLES].map((name) => `:${name} = 0`);
  const blocks = parts.map((part) => `after(0)\n\t${part}`);
  return [...definitions, ...blocks, `every(1.25)\n\t| ${REPORT}`].join('\n');
});

/** Lengths of frames that add up to `total` seconds. */
export const framesOf = (total) =>
  fc.oneof(
    fc.constantFrom(10, 24, 60).map((rate) => Array(total * rate).fill(1 / rate)),
    fc.array(fc.integer({ min: 0, max: total * 100 }), { maxLength: 20 }).map((cuts) => {
      const moments = [0, ...cuts.sort((a, b) => a - b), total * 100];
      return moments.slice(1).map((moment, i) => (moment - moments[i]) / 100);
    }),
  );
