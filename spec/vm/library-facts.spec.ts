// Calls every library function with sample arguments, sees what it asks of its call site, and compares that with the
// table.
import { describe, expect, test, vi } from 'vitest';
import { compile, createState } from '../../index.ts';
import { libraryNames } from '../../runtime/inspect.ts';
import { allNatives } from '../../stdlib/natives.ts';
import { createClock } from '../../timers/index.ts';
import { clockNames } from '../../timers/inspect.ts';
import { factsOf, inEnglish, isFallbackName, LIBRARY_FACTS, takesBlock } from '../../vm/code/library-facts.ts';
import * as callSite from '../../vm/exec/call-site.ts';
import * as unwinding from '../../vm/exec/unwinding.ts';
import * as variables from '../../vm/exec/variables.ts';

vi.mock('../../vm/exec/call-site.ts', { spy: true });
vi.mock('../../vm/exec/unwinding.ts', { spy: true });
vi.mock('../../vm/exec/variables.ts', { spy: true });

const namesIn = (language) => new Map([...libraryNames(language), ...clockNames(language)]);
const [ENGLISH, FRENCH] = [namesIn('en'), namesIn('fr')];
const FUNCTIONS = [...ENGLISH.values()].filter(({ signatures }) => signatures);

/** For each check that a signature uses, code for a value that passes it. In `PRELUDE`, `#q & code` gives a quote. */
const SAMPLES = {
  'is nil': '()',
  'is false': 'false',
  'is boolean': 'true',
  'is number': '1',
  'is string': '"a"',
  'is text': '|a|',
  'is symbol': ':a',
  'is anchor': '#a',
  'is pair': '(1:1)',
  'is tuple': '[1]',
  'is list': '*[1]',
  'is sequence': '[1]',
  'is struct': '{a:1}',
  'is table': '*{a:1}',
  'is map': '{a:1}',
  'is range': 'range(1)',
  'is function': '($(x=0) false)',
  'is environment': 'other file',
  'is script': 'some script',
  'is("quote")': '(#q & x)',
  'is quoted("identifier")': '(#q & x)',
  'is quoted("symbol")': '(#q & :a)',
  'is quoted("tuple")': '(#q & [x])',
};
const PRELUDE = `:@$(tag::is anchor) & quote; quote
:@x = 1
:@other file = load("other")
:@some script = script("s", $1)`;

/** A parameter without a check gets each of these in turn. */
const UNCHECKED = ['is number', 'is string', 'is function', 'is tuple'];

/** The parameters of `tween` that refuse all of those. */
const BY_NAME = {
  subject: '*{a:1}',
  target: '{a:2}',
  ease: '"linear"',
  mode: '"once"',
  times: '()',
  from: '()',
  'on update': '()',
};

interface Argument {
  name?: string;
  code: string;
  value: { kind: string };
}

function sampleFor({ name, check }, unchecked: string, isPositional = true): Argument {
  const type = check ?? unchecked;
  const code = (!check && BY_NAME[name]) || SAMPLES[type];
  expect(code, `a sample for ${type}`).toBeDefined();
  return { name: isPositional ? undefined : name, code, value: { kind: type.replace('is ', '') } };
}

/** Argument lists of every length that a variant takes, and the shortest with each optional parameter given by name. */
function argumentLists({ parameters: all, assigns }): Argument[][] {
  const parameters = assigns ? all.slice(0, -1) : all;
  const required = parameters.findLastIndex((parameter) => parameter.default === undefined) + 1;
  return UNCHECKED.flatMap((unchecked) => {
    const args = parameters.map((parameter) => sampleFor(parameter, unchecked));
    return [
      ...Array.from({ length: args.length - required + 1 }, (_, more) => args.slice(0, required + more)),
      ...parameters.slice(required).map((named) => [...args.slice(0, required), sampleFor(named, unchecked, false)]),
    ];
  });
}

const [OTHER_FILE, EMPTY_FILE] = [compile(':@a = 1'), compile('')];
const PRELUDE_PROGRAM = compile(PRELUDE, { noInline: true });

/** Makes one call on a line with a block, and tells what it did. */
function observe(call: string) {
  const root = createState({
    resolve: (path) => (path === 'other' ? OTHER_FILE : EMPTY_FILE),
    print() {},
    limits: { instructions: 10_000 },
  });
  createClock(root);
  root.eval(PRELUDE_PROGRAM);
  const state = root.branch();
  state.run(compile(`${call}\n\t1`, { noInline: true }));
  vi.clearAllMocks();
  state.step();
  const uses = (spied) => vi.mocked(spied).mock.calls.length > 0;
  return {
    call,
    asksForBlock: uses(callSite.attachedBlock),
    looksAtBlock: uses(callSite.attachedRoutine),
    flag: uses(callSite.getFlag) ? 'reads' : uses(callSite.setFlag) ? 'sets' : undefined,
    scope: uses(callSite.exposeLocals) ? 'reads' : uses(variables.define) ? 'defines' : undefined,
    countsCalls: uses(callSite.siteAtLevel) || undefined,
    jumps: uses(unwinding.unwind) || /no scene to leave/.test(state.current.error?.message) || undefined,
    countsVisits: /no count of visits/.test(state.current.error?.message) || undefined,
    writes: { text: 'line', choice: 'choice' }[state.current!.type],
  };
}

describe('the table agrees with', () => {
  test.each(FUNCTIONS)('$name', ({ name, signatures }) => {
    const calls = new Map<string, Argument[]>();
    for (const signature of signatures!) {
      for (const args of argumentLists(signature)) {
        const list = args.map(({ name: given, code }) => (given ? `${given}=${code}` : code)).join(', ');
        calls.set(`${name}(${list})${signature.assigns ? ' = 1' : ''}`, args);
      }
    }
    const seen = [...calls].map(([call, args]) => ({ args, ...observe(call) }));
    const shown = (fact: string) => seen.find((each) => each[fact])?.[fact];
    const { block, evaluation, jumps, countsVisits, ...facts } = factsOf(name);

    const natives = allNatives();
    expect(evaluation !== undefined).toBe(natives.some((native) => native.name === name && native.body.wants));
    expect(jumps).toBe(shown('jumps'));
    expect(countsVisits).toBe(shown('countsVisits'));

    expect({
      flag: shown('flag'),
      // An operator defines in the scope of the quote or function that it is given, and not in its caller's.
      scope: name.includes('_') ? undefined : shown('scope'),
      countsCalls: shown('countsCalls'),
      writes: shown('writes'),
    }).toEqual(facts);

    // This one gives the block of another call, at the level that it counts.
    if (name === 'attached block') return;
    expect(block !== undefined).toBe(seen.some(({ asksForBlock, looksAtBlock }) => asksForBlock || looksAtBlock));
    const asking = seen.filter(({ asksForBlock }) => asksForBlock);
    expect(asking.filter(({ args }) => !takesBlock(name, args)).map(({ call }) => call)).toEqual([]);
    // A call may fail on a sample before it asks, so one that asks is enough for each shape of call.
    const shapes = (some: typeof seen) =>
      new Set(some.map(({ args }) => args.map((arg) => arg.name).join('/') + args.length));
    expect(shapes(asking)).toEqual(shapes(seen.filter(({ args }) => takesBlock(name, args))));

    const blockParameter = signatures!
      .flatMap(({ parameters }) => parameters)
      .find((each) => each.default?.startsWith('attached block'));
    if (blockParameter) expect(!!block?.isOptional).toBe(blockParameter.default!.includes('default='));
  });
});

test('every row is that of a function, and only `checkpoint` is defined by a script', () => {
  expect([...LIBRARY_FACTS.keys()].filter((name) => !ENGLISH.has(name))).toEqual(['checkpoint']);
  expect(observe('script("t", $ checkpoint(#a))!').asksForBlock).toBe(true);
  expect(observe('script("t", $ checkpoint(#a, $1))!').asksForBlock).toBe(false);
});

test('every French name is known, and means the function that the table says', () => {
  for (const [name, { signatures }] of FRENCH) {
    const meanings = inEnglish(name).split(',');
    expect(
      meanings.filter((english) => !ENGLISH.has(english)),
      name,
    ).toEqual([]);
    expect(new Set(signatures), name).toEqual(
      new Set(meanings.flatMap((english) => ENGLISH.get(english)!.signatures ?? [])),
    );
  }
});

test("the fallback names are those of the writer's library and the clock", () => {
  for (const { name, origin } of FRENCH.values()) expect(isFallbackName(name), name).toBe(origin !== 'standard');
});
