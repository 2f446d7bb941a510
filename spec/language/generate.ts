/** Writes a script from a list of draws. Once they run out it takes the simplest option, so a short list is a short script. */

/** Every name exists and operators take any operand, so that most scripts run to their end. */
const PRELUDE = `(:a, :b, :c, :l, :h, :pick) = [1, 2, 3, *[1, 2], $0, 1]
:$f(any) any
:$g(any, more=a) more
:@$x + y; 7
:@$x - y; 8
:@$x * y; 9
:@$x < y; false
:$twice(body=attached block(keep return=true)) (body!; body!)
:$later(body=attached block!) h = body`;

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
    return oneOf([
      ...leaves,
      () => `(${variable()} ${oneOf([...'+-*'])} ${oneOf(leaves)()})`,
      () => `(${e()} ${oneOf([...'+-*'])} ${e()})`,
      () => `(${c()} ${oneOf([...'&|'])} ${e()})`,
      () => `(${variable()} = ${e()}; ${e()})`,
      () => `(:${variable()} = ${e()}; ${c()} & ${exit()}(${e()}); ${e()})`,
      () => `${oneOf(['f', 'g'])}(${e()})`,
      () => `g(${e()}, more=${e()})`,
      () => `($(${variable()}) ${e()})(${e()})`,
      () => oneOf(['h!', `h.${variable()}`, 'l(1)', 'resuming!', '()', `defined("${variable()}", false)`]),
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

  function condition(depth = 0): string {
    const e = () => expression(depth + 1);
    return oneOf([
      () => oneOf(['true', 'false']),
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
    return oneOf<() => string[]>([
      () => used(`if(${condition()})`),
      () => [...over(`if(${condition()})`), ...over('else!')],
      () => [
        ...used(`if(${condition()})`),
        ...maybe(() => used(`else if(${condition()})`)),
        ...maybe(() => used('else!')),
      ],
      (n = fresh('turns')) => [`:${n} = 4`, ...used(`while($ (${n} = div(${n}, 2); ${n} > 0 & ${condition()}))`)],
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
      (name = fresh('scene')) => [
        ...over(`:$${name}`),
        ...maybe(() => [simpleLine(taken)]),
        ...maybe(() => [`${name}.:${variable()} = 5`]),
        `print(${name}!from(${oneOf(ANCHORS)}))`,
        `${name}!`,
      ],
      (name = fresh('script')) => {
        const wasInScript = inScript;
        inScript = true;
        const lines = over(`:${name} = script("${name}")`);
        inScript = wasInScript;
        return [...lines, `${name}!`, oneOf([`${name}!`, `${name}!from(#m)`])];
      },
    ])();
  }

  function block(depth: number): string[] {
    const taken: Taken = new Set();
    return Array.from({ length: 1 + below(depth === 0 ? 12 : 4) }, () => statement(taken, depth)).flat();
  }

  return [PRELUDE, 'print(_)', ...block(0).map((line) => `\t${line}`), '---', '[a, b, c, l, h!, saved!]'].join('\n');
}
