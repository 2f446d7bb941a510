/** Writes a random story twice, in ink and in its line-for-line port. */
import { seeded } from '../support/play.ts';

interface Lines {
  ink: string[];
  port: string[];
}

interface Knot {
  name: string;
  isTunnel: boolean;
  labels: string[];
}

/** A condition or a piece of a line, in ink and in the port. */
type Piece = [ink: string, port: string];

const join = (parts: Lines[]): Lines => ({
  ink: parts.flatMap(({ ink }) => ink),
  port: parts.flatMap(({ port }) => port),
});
const both = (ink: string, ...port: string[]): Lines => ({ ink: [ink], port });
const glued = ({ ink, port }: Lines): Lines => both(`${ink[0]} <>`, ...port, 'glue!');
const indent = ({ ink, port }: Lines): Lines => ({ ink, port: port.map((line) => `\t${line}`) });

/** The number of diverts that a story may take, so that it ends. */
const FUEL = 8;

export function randomWeave(seed: number) {
  const random = seeded(seed);
  const oneOf = <T>(items: T[]) => items[random(items.length)];
  let serial = 0;
  const word = () => `w${++serial}`;
  const knots: Knot[] = ['a', 'b', 't', 'u'].map((name, i) => ({ name, isTunnel: i >= 2, labels: [] }));
  /** Lines that refer to labels are written once all the labels are known. */
  type Later = () => Lines;
  const all = (parts: Later[]) => () => join(parts.map((part) => part()));

  function count(knot: Knot): Piece {
    const other = oneOf(knots);
    const label = oneOf(other.labels);
    if (!label || random(4) === 0) return [other.name, `visits(${other.name})`];
    return [`${other.name}.${label}`, other === knot ? `visits(#${label})` : `visits(${other.name}, #${label})`];
  }

  function condition(knot: Knot): Piece {
    const [ink, port] = count(knot);
    const test = oneOf(['> 0', '== 0', '< 2']);
    return [`${ink} ${test}`, `${port} ${test}`];
  }

  function words(knot: Knot): Piece {
    const [x, y] = [word(), word()];
    const [[number, portedNumber], [test, portedTest]] = [count(knot), condition(knot)];
    return oneOf<Piece>([
      [x, x],
      ['{steps}', '{steps}'],
      [`{${number}}`, `{${portedNumber}}`],
      [`{${x}|${y}}`, `{next["${x}", "${y}"]}`],
      [`{&${x}|${y}}`, `{cycle["${x}", "${y}"]}`],
      [`{!${x}|${y}}`, `{next["${x}", "${y}", ""]}`],
      [`{${test}:${x}|${y}}`, `{say if(${portedTest}, "${x}", "${y}")}`],
    ]);
  }

  function text(knot: Knot): Lines {
    const [first, [ink, port]] = [word(), words(knot)];
    return both(`${first} ${ink}`, `| ${first} ${port}`);
  }

  /** A tunnel diverts only within itself, and no knot to its own start: the manual lists both as differences. */
  function divert(knot: Knot): Lines {
    const target = knot.isTunnel || random(3) > 0 ? knot : knots.find((it) => it !== knot && !it.isTunnel)!;
    const label = target === knot || random(2) ? oneOf(target.labels) : undefined;
    if (target === knot && !label) return text(knot);
    const port = target === knot ? `#${label}` : target.name + (label ? `, from=#${label}` : '');
    return {
      ink: ['{fuel > 0:', '~ fuel--', `-> ${target.name}${label ? `.${label}` : ''}`, '}'],
      port: ['if(fuel > 0)', '\tfuel -= 1', `\tgo to(${port})`],
    };
  }

  function step(knot: Knot): Lines {
    const tunnel = knots.slice(knots.indexOf(knot) + 1).filter(({ isTunnel }) => isTunnel)[random(2)];
    const kind = random(10);
    if (kind < 3) return divert(knot);
    if (kind < 5 && tunnel) return both(`-> ${tunnel.name} ->`, `${tunnel.name}!`);
    if (kind === 5 && knot.isTunnel) {
      const [ink, port] = condition(knot);
      return { ink: [`{${ink}:`, '->->', '}'], port: [`if(${port})`, '\tleave scene!'] };
    }
    if (kind === 6) return join([glued(text(knot)), text(knot)]);
    if (kind === 7) return both('~ steps++', 'steps += 1');
    return text(knot);
  }

  function label(knot: Knot): Piece | undefined {
    if (random(2)) return undefined;
    const name = `l${++serial}`;
    knot.labels.push(name);
    return [`(${name})`, `#${name}`];
  }

  function choice(knot: Knot, depth: number): Later {
    const [name, isOnce, isConditional, shown] = [label(knot), random(2), random(3) === 0, word()];
    const body = weave(knot, depth + 1);
    return () => {
      const test = isConditional ? condition(knot) : undefined;
      const bullets = (isOnce ? '* ' : '+ ').repeat(depth);
      const offer = join([
        both(
          `${bullets}${name?.[0] ?? ''} ${test ? `{${test[0]}}` : ''} [${shown}]`,
          isOnce ? `once choice(| ${shown})` : `*| ${shown}`,
        ),
        indent({ ink: [], port: name ? [name[1]] : [] }),
        indent(body()),
      ]);
      return test ? join([{ ink: [], port: [`if(${test[1]})`] }, indent(offer)]) : offer;
    };
  }

  function gatherAt(dashes: string, name: Piece | undefined): Lines {
    const said = word();
    if (name) return both(`${dashes}${name[0]} ${said}`, '---', name[1], `| ${said}`);
    // A plain line shows the menu by itself.
    return both(dashes + said, ...oneOf([['---'], []]), `| ${said}`);
  }

  function menu(knot: Knot, depth: number): Later {
    const choices = Array.from({ length: 1 + random(3) }, () => choice(knot, depth));
    const fallback = weave(knot, depth + 1);
    const gather = label(knot);
    return all([
      ...choices,
      () => join([both(`${'+ '.repeat(depth)}->`, 'fallback choice!'), indent(fallback())]),
      () => gatherAt('- '.repeat(depth), gather),
    ]);
  }

  function weave(knot: Knot, depth: number): Later {
    const part = () => (depth < 4 && random(2 * depth) === 0 ? menu(knot, depth) : () => step(knot));
    return all([() => text(knot), ...Array.from({ length: depth === 1 ? 3 : random(3) }, part)]);
  }

  const bodies = knots.map((knot) => weave(knot, 1));
  const { ink, port } = join([
    { ink: [`VAR fuel = ${FUEL}`, 'VAR steps = 0', '-> a'], port: [`:fuel = ${FUEL}`, ':steps = 0'] },
    ...knots.flatMap(({ name, isTunnel }, i) => [
      both(`=== ${name}`, `:$${name}`),
      indent(bodies[i]()),
      indent(isTunnel ? both('->->') : name === 'a' ? both('-> b', 'go to(b)') : both('-> END', 'end story!')),
    ]),
    { ink: [], port: ['go to(a)'] },
  ]);
  return { ink: ink.join('\n'), port: port.join('\n') };
}
