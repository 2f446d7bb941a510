/**
 * Writes a script from a list of draws. Once they run out it takes the simplest option, so a short list is a short
 * script. Scripts mix English and French names, and use the names of `CONSTANTS` without defining them.
 */
import { CONTROL_FRENCH_NAMES, FRENCH_NAMES, WRITER_FRENCH_NAMES } from '../../vm/code/library-names.ts';

/** The compile-time definitions that a script needs. */
export const CONSTANTS: Readonly<Record<string, string>> = { ON: 'true', OFF: 'false', TWO: '2' };

const IN_FRENCH = new Map(
  Object.entries({ ...CONTROL_FRENCH_NAMES, ...FRENCH_NAMES, ...WRITER_FRENCH_NAMES }).map(([french, english]) => [
    english,
    french,
  ]),
);
const TRANSLATED =
  /\b(once choice|once|else if|else|if|while|for|return|break|continue|storylet|defined|true|false)\b/g;

/** Every name exists and operators take any operand, so that most scripts run to their end. */
const PRELUDE = `(:a, :b, :c, :l, :h, :pick) = [1, 2, 3, *[1, 2], $0, 1]
:$f(any) any
:$g(any, more=a) more
:@$x + y; 7
:@$x - y; 8
:@$x * y; 9
:@$x < y; false`;

/** Naming `attached block`, or giving a library function a new name, makes the compiler careful in the whole file. */
const BLOCK_FUNCTIONS = [
  ':$twice(body=attached block(keep return=true)) (body!; body!)\n:$later(body=attached block!) h = body',
  ':$twice 2\n:$later 3',
  ':$twice 2\n:$later 3',
  ':twice = menu\n:$later 3',
  ':twice = once\n:$later 3',
  ':$twice(body=bloc attaché(keep return=true)) body!\n:&later => twice',
];

const REBINDINGS = [
  ':$_+_(x::is number, y::is number) x - y',
  ':$_<_(x::is number, y::is number) y > x & 1',
  ':$_==_(x::is number, y::is number) x > y',
  ':$_*_(x::is nil, y) y',
  ':_-_ = $(x::is boolean, y) a',
  '_-_ = _+_',
  ':$!_(x::is number) x > 1',
  ':$format(x::is number) [x]',
  ':$_!(x::is text) print(x)',
  ':$_!(x::is list, y::is number) y',
  ':$*_(x::is text) print(x)',
  ':$(x::is number) & y; [y!]',
  ':$(x::is number) # y; y!',
  ':$if(x::is number, y=attached block(keep return=true)) x > 1 & y!',
  ':$else(x::is function) x!',
  ':$return(x::is number) break(x)',
  ':&break = $continue',
  ':&while = $if',
  ':$_=_(x::is quoted("number"), y) y',
];

const isRebinding = (line: string) => REBINDINGS.includes(line.trim());

const VARIABLES = ['a', 'b', 'c'];
const ANCHORS = ['#m', '#n'];
const DEEPEST_BLOCK = 4;
const DEEPEST_EXPRESSION = 3;

/** What a block has defined, and may not define again. */
type Taken = Set<string>;

export function generate(draws: readonly number[]): string {
  let drawn = 0;
  let names = 0;
  let inScript = false;
  /** Whether the line being written has a block, which any call on it may then take. */
  let hasBlock = false;
  const below = (count: number) => (draws[drawn++] ?? 0) % count;
  const oneOf = <T>(options: readonly T[]) => options[below(options.length)];
  const variable = () => oneOf(VARIABLES);
  const fresh = (stem: string) => `${stem}${++names}`;
  const exit = () => oneOf(['return', 'break', 'continue']);
  const claim = (taken: Taken, name: string) => !taken.has(name) && taken.add(name);
  const definable = (taken: Taken, name = variable()) => (claim(taken, name) ? `:${name}` : name);

  function expression(depth = 0): string {
    const e = () => expression(depth + 1);
    const c = () => condition(depth + 1);
    const leaves = [() => String(below(4)), variable, variable, variable];
    if (depth >= DEEPEST_EXPRESSION || below(3) === 0) return oneOf(leaves)();
    if (below(5) === 0) return hasBlock && below(2) ? blockConsumer() : flagSetter();
    return oneOf([
      ...leaves,
      () => 'TWO',
      () => `(${variable()} ${oneOf([...'+-*'])} ${oneOf(leaves)()})`,
      () => `(${e()} ${oneOf([...'+-*'])} ${e()})`,
      () => `(${c()} ${oneOf([...'&|'])} ${e()})`,
      () => `(${variable()} = ${e()}; ${e()})`,
      () => `(:${variable()} = ${e()}; ${c()} & ${exit()}(${e()}); ${e()})`,
      () => `${oneOf(['f', 'g'])}(${e()})`,
      () => `g(${e()}, more=${e()})`,
      () => `($(${variable()}) ${e()})(${e()})`,
      () => oneOf(['h!', 'h.l', `($0).${variable()}`, 'l(1)', 'resuming!', '()', `defined("${variable()}", false)`]),
      () => `if(${c()}, $ ${e()}, $ ${e()})`,
      () => `if(${c()}, ${oneOf([exit, () => `$ ${e()}`, () => `$${exit()}(${e()})`, () => 'h'])()})`,
      () => oneOf([() => `else($ ${e()})`, () => `else if(${c()}, $ ${e()})`])(),
      () => `for(:${variable()}, ${sequence()}, $ ${e()})`,
      () => `${exit()}(${e()})`,
      () => `(${fresh('t')}:1 # ${e()})`,
      () => `(>${e()})!`,
      () => `len("{${e()}}")`,
      () => `(${oneOf(ANCHORS)} & ${e()})`,
    ])();
  }

  const key = () => oneOf(['"k1"', '"k2"', '"k3"']);
  const flagSetter = () =>
    oneOf([
      () => `once(|said|, key=${key()})`,
      () => `once(${key()}, $ ${variable()})`,
      () => `once(${key()}, h)`,
      () => `once(saying, key=${key()})`,
      () => `once choice(|offer|, ${key()}, $ ${variable()})`,
    ])();
  const blockConsumer = () =>
    oneOf([
      () => `once(${key()})`,
      () => `once choice(|offer|, ${key()})`,
      () => oneOf(['menu!', 'twice!', 'later!', 'write choice(|written|)']),
      () => `storylet(${key()})!`,
      () => `script("${fresh('inner')}")!`,
      () => (inScript ? `${oneOf(ANCHORS)}!checkpoint` : `once(${key()})`),
    ])();

  /** Writes part of a line that has a block. */
  function onBlockLine(write: () => string): string {
    hasBlock = true;
    const written = write();
    hasBlock = false;
    return written;
  }

  function condition(depth = 0): string {
    const e = () => expression(depth + 1);
    return oneOf([
      () => oneOf(['true', 'false']),
      () => oneOf(['ON', 'OFF', '!ON', '(TWO > 1)', '(TWO == 1)']),
      () => `(${oneOf(['ON', 'OFF'])} ${oneOf([...'&|'])} ${e()})`,
      () => `(${e()} ${oneOf([...'&|'])} ${oneOf(['ON', 'OFF'])})`,
      () => (hasBlock ? blockConsumer() : flagSetter()),
      () => `(${variable()} ${oneOf(['<', '==', '!='])} ${oneOf([variable(), '1', '2'])})`,
      () => `(${e()} ${oneOf(['<', '==', '!='])} ${e()})`,
      () => `(${variable()} < 3 ${oneOf([...'&|'])} ${e()})`,
      () => `!${e()}`,
    ])();
  }

  const sequence = () => oneOf(['range(2)', '[a, ()]', '[]', 'range(3, 1, -1)', 'to tuple(l)', '{k:1}']);

  function simpleLine(taken: Taken): string {
    const [e, c] = [expression, condition];
    return oneOf([
      () => 'print([a, b, c])',
      () => `print(${e()})`,
      () => `| {${e()}} and {${variable()}}`,
      () => '| plain',
      () => `${variable()} ${oneOf(['=', '+=', '-='])} ${e()}`,
      () => `${variable()} += 1`,
      () => `${definable(taken)} = ${e()}`,
      () => `${definable(taken)} = ${e()}`,
      () => `(${definable(taken)}, ${definable(taken)}) = [${e()}, ${e()}]`,
      () => `${c()} & (${definable(taken)} = ${e()})`,
      () => (claim(taken, 'b') ? oneOf([':&b => a', ':&b => l(1)', ':b::($(v) (print(v); true)) = a']) : '---'),
      (name = fresh('shared')) => `print(defined("${name}") & [${name}] | (:@${name} = ${variable()}))`,
      () => `${c()} & ${exit()}(${e()})`,
      () => `if(${c()}, ${exit()})`,
      () => `h = $ ${e()}`,
      () => oneOf(['h = copy(h)', 'print(copy(g)(a))', `print(%a)`, `%a -> ${e()}`]),
      () => `l(1) = ${e()}`,
      () => e(),
      flagSetter,
      () => `${c()} & ${oneOf([() => '| maybe', flagSetter])()}`,
      () => oneOf(['---', 'wait(1)', 'pick = 2 / pick', 'merge branch!', `| plain| -> | now {${variable()}}`]),
      () => (inScript ? `${oneOf(ANCHORS)}!checkpoint` : oneOf(ANCHORS)),
      (line = oneOf(REBINDINGS)) => (below(3) === 0 && claim(rebound, line) ? line : oneOf(ANCHORS)),
    ])();
  }

  /** A second variant with the same parameters would be an error. */
  const rebound: Taken = new Set();

  function statement(taken: Taken, depth: number): string[] {
    if (depth >= DEEPEST_BLOCK || below(5) < 3) return [simpleLine(taken)];
    const over = (head: string) => [head, ...block(depth + 1).map((line) => `\t${line}`)];
    const used = (head: string) =>
      over(oneOf([head, head, head, `print(${head})`, `${variable()} = ${head}`, `k:1 # ${head}`]));
    const maybe = (lines: () => string[]) => (below(2) ? lines() : []);
    const test = () => onBlockLine(condition);
    return oneOf<() => string[]>([
      () => used(`if(${test()})`),
      () => [...over(`if(${test()})`), ...maybe(() => [simpleLine(taken)]), ...over('else!')],
      () => [...used(blockConsumer()), ...maybe(() => over(`else if(${test()})`)), ...maybe(() => over('else!'))],
      () => [...over('once!'), ...maybe(() => over('else!'))],
      () => [flagSetter(), ...over(oneOf(['else!', 'else if(ON)']))],
      () => [
        'menu!',
        ...[...over('once choice(|first|)'), ...over('once choice(|second|)')].map((line) => `\t${line}`),
      ],
      () => over(`for(:${variable()}, [${onBlockLine(expression)}])`),
      () => used(`(${test()} ${oneOf([...'&|'])} _)`),
      () => used(`(t:${onBlockLine(expression)} # _)`),
      () => [...used(`if(${test()})`), ...maybe(() => used(`else if(${test()})`)), ...maybe(() => used('else!'))],
      (n = fresh('turns')) => [`:${n} = 4`, ...used(`while($ (${n} = div(${n}, 2); ${n} > 0 & ${test()}))`)],
      (n = fresh('turns')) => [`:${n} = 4`, ...used(`while($${n} > 0)`).toSpliced(1, 0, `\t${n} = div(${n}, 2)`)],
      () => used(`for(:${variable()}, ${sequence()})`),
      () => used(`for(:${variable()}, ${sequence()})`),
      () =>
        used(oneOf(['_', '[_, _]', 'twice!', 'later!', `(${condition()} & _)`, `(${variable()}:${variable()} # _)`])),
      () => [...over(`*| first {${variable()}}`), ...over('*| second'), ...maybe(() => ['---'])],
      () => over(oneOf(['h = $', `h = $(${variable()}=${expression()})`])),
      (name = oneOf(['f', 'g'])) => {
        const parameter = fresh('p') + oneOf(['', '::is number', '::is nil', '::($(v) v < 2)']);
        return claim(taken, name) ? over(`:$${name}(${parameter}, ${variable()}=1)`) : [`${name}(a)`];
      },
      (name = fresh('scene'), anchor = oneOf(ANCHORS)) => [
        ...over(`:$${name}`),
        `\t${anchor}`,
        ...maybe(() => [simpleLine(taken)]),
        ...maybe(() => [`${name}.:${variable()} = 5`]),
        `print(${name}!from(${anchor}))`,
        `${name}!`,
      ],
      (name = fresh('script')) => {
        const wasInScript = inScript;
        inScript = true;
        const lines = over(`:${name} = script("${name}")`);
        inScript = wasInScript;
        return [...lines, '\t#m!checkpoint', `${name}!`, oneOf([`${name}!`, `${name}!from(#m)`])];
      },
    ])();
  }

  function block(depth: number): string[] {
    const taken: Taken = new Set();
    return Array.from({ length: 1 + below(depth === 0 ? 12 : 4) }, () => statement(taken, depth)).flat();
  }

  const prelude = [PRELUDE, ':saying = |saying|', oneOf(BLOCK_FUNCTIONS)];
  const usesFrench = below(3) === 1;
  const body = block(0).map((line) => `\t${line}`);
  const inEitherLanguage = (name: string, _: string, at: number) =>
    usesFrench && at % 2 ? IN_FRENCH.get(name)! : name;
  const translated = body.map((line) => (isRebinding(line) ? line : line.replace(TRANSLATED, inEitherLanguage)));
  return [...prelude, 'print(_)', ...translated, '---', '[a, b, c, l, h!, saved!]'].join('\n');
}
