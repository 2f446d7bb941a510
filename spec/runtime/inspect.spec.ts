import { describe, expect, test } from 'vitest';
import { compile, createState, SnapshotError } from '../../index.ts';
import { createState as createCoreState } from '../../runtime/core.ts';
import {
  addBreakpoints,
  asProgram,
  dryRun,
  executionOf,
  Fork,
  formatValue,
  frames,
  globalVariables,
  pendingMenu,
  pickChoice,
  restoreInPlace,
  runAhead,
  snapshotOf,
  trace,
  wordingOf,
} from '../../runtime/inspect.ts';
import { Op } from '../../vm/code/instructions.ts';

const programOf = (source) => asProgram(compile(source, { file: 'story.ans' }));
const named = (variables) => Object.fromEntries(variables.map(({ name, value }) => [name, value]));
const visible = ({ scopes }) => named(scopes.flatMap((scope) => scope.variables()).reverse());
const routineNamed = (program, wanted) => [...program.routines.values()].find(({ name }) => name === wanted);
const texts = (event) => (event.lines ?? event.choices).map(({ text }) => text);

function started(program, state = createState()) {
  state.run(program);
  return state;
}

function resultOf(program, budget = Infinity) {
  const state = started(program);
  while (state.active) state.step({ budget });
  if (state.current.type === 'error') throw state.current.error;
  return state.current.value;
}

function addressesOf(program, wanted) {
  const found = [];
  program.scan(0, program.code.length, (_, pc) => program.image.code[pc] === wanted && found.push(pc));
  return found;
}

const LOOP = ':$sum(count)\n\t:total = 0\n\tfor(:i, range(count))\n\t\ttotal = total + i\n\ttotal\nsum(4)';
const RECURSION = ':$factorial(n)\n\tif(n < 2)\n\t\treturn(1)\n\tn * factorial(n - 1)\nfactorial(4)';

describe('breakpoints', () => {
  test('two users share an address, and each removes only its own', () => {
    const program = programOf(LOOP);
    // The first run decodes the steps.
    resultOf(program);
    const code = [...program.code];
    const [add] = addressesOf(program, Op.Add);
    const hits = { first: 0, second: 0 };
    const removeFirst = addBreakpoints(program, [add], () => hits.first++);
    const removeSecond = addBreakpoints(program, [add], () => hits.second++);
    expect([resultOf(program), hits]).toEqual([10, { first: 4, second: 4 }]);
    removeFirst();
    removeFirst();
    expect([resultOf(program), hits]).toEqual([10, { first: 4, second: 8 }]);
    removeSecond();
    expect([...program.code]).toEqual(code);
    expect([resultOf(program), hits]).toEqual([10, { first: 4, second: 8 }]);
  });

  test.each([LOOP, RECURSION])('one at any address, fused or not, is hit as often as a trace sees it', (source) => {
    const program = programOf(source);
    const expected = resultOf(program);
    const code = [...program.code];
    expect(program.steps.some((step) => step && step.pc > step.start)).toBe(true);
    const runs = new Map();
    const stop = trace(program, (_, pc) => runs.set(pc, (runs.get(pc) ?? 0) + 1));
    resultOf(program);
    stop();
    for (const [pc, count] of runs) {
      for (const budget of [Infinity, 1]) {
        let hits = 0;
        const remove = addBreakpoints(program, [pc], () => hits++);
        expect([pc, resultOf(program, budget), hits]).toEqual([pc, expected, count]);
        remove();
        expect([...program.code]).toEqual(code);
      }
    }
  });

  test('one on a recursive call is hit at every depth', () => {
    const program = programOf(RECURSION);
    const depths = [];
    addBreakpoints(program, [addressesOf(program, Op.Call)[0]], (execution) =>
      depths.push([...frames(execution)].length),
    );
    expect([resultOf(program), depths]).toEqual([24, [2, 3, 4]]);
  });

  test('with once, an address is reported the first time only, and another user still hears of the rest', () => {
    const program = programOf(LOOP);
    const heard = [];
    addBreakpoints(program, addressesOf(program, Op.Add), () => heard.push('once'), true);
    addBreakpoints(program, addressesOf(program, Op.Add), () => heard.push('always'));
    resultOf(program);
    expect(heard).toEqual(['once', 'always', 'always', 'always', 'always']);
  });

  test.each([true, false])('a listener may replace itself, and its successor starts at the next hit', (once) => {
    const program = programOf(LOOP);
    let hits = 0;
    const arm = () => {
      const onHit = () => (remove(), ++hits < 100 && arm());
      const remove = addBreakpoints(program, addressesOf(program, Op.Add), onHit, once);
    };
    arm();
    expect([resultOf(program), hits]).toEqual([10, 4]);
  });

  test('a listener that another has just removed is not called', () => {
    const program = programOf(LOOP);
    let hits = 0;
    addBreakpoints(program, addressesOf(program, Op.Add), () => remove());
    const remove = addBreakpoints(program, addressesOf(program, Op.Add), () => hits++);
    expect([resultOf(program), hits]).toEqual([10, 0]);
  });

  test('an address where no instruction starts is refused, and nothing is set', () => {
    const program = programOf(LOOP);
    const code = [...program.code];
    for (const pc of [addressesOf(program, Op.Integer)[0] + 1, -1, 0.5, code.length]) {
      expect(() => addBreakpoints(program, [0, pc], () => {})).toThrow(`starts at the address ${pc}`);
    }
    expect([...program.code]).toEqual(code);
  });
});

describe('frames and variables', () => {
  test('each call has its place and its own variables, innermost first', () => {
    const source = ':gold = 3\n:$greet(name)\n\t:gold = 9\n\t| Hi {name}.\n\t---\n\tgold\n\ngreet("Ada")\ngold';
    const state = started(programOf(source));
    state.step();
    const [inner, outer, ...more] = frames(executionOf(state));
    expect(inner).toMatchObject({ file: 'story.ans', line: 5, routine: { name: 'greet' } });
    expect(outer).toMatchObject({ file: 'story.ans', line: 8 });
    expect(more).toEqual([]);
    expect(visible(inner)).toEqual({ name: 'Ada', gold: 9, greet: expect.anything() });
    expect(visible(outer)).toEqual({ gold: 3, greet: expect.anything() });
  });

  test('a breakpoint sees the parameters from the first instruction, and a variable as soon as it is defined', () => {
    const program = programOf(':$f(a)\n\t:b = 2\n\tb + a\nf(1)');
    const { entry } = routineNamed(program, 'f');
    const seen = [];
    addBreakpoints(program, [entry, addressesOf(program, Op.GetLocal)[0]], (execution, pc) => {
      const [frame] = frames(execution);
      seen.push([frame.pc === pc, named(frame.scopes[0].variables())]);
    });
    resultOf(program);
    expect(seen).toEqual([
      [true, { a: 1 }],
      [true, { a: 1, b: 2 }],
    ]);
  });

  test('a breakpoint on the first instruction of a line reports that line', () => {
    const program = programOf(':a = 1 + pi\n:b = 2 + a');
    const lines = [];
    addBreakpoints(program, addressesOf(program, Op.Integer), (at) => lines.push(frames(at).next().value.line));
    resultOf(program);
    expect(lines).toEqual([1, 2]);
  });

  test('a host function and an error both find the script in the line that led to them', () => {
    const state = createState();
    const lines = [];
    state.define('look', '()', () => lines.push(frames(executionOf(state)).next().value.line));
    started(programOf(':n = 5\n:a = [look(),\n\tpi]\n:b = [n + "x",\n\tpi]'), state);
    const execution = executionOf(state);
    const { error } = state.step();
    const [frame] = frames(execution);
    expect([lines, error.trace[0].line, frame.line, visible(frame).n]).toEqual([[2], 4, 4, 5]);
  });

  test('an alias shows what its getter gives, without its effects or its breakpoints', () => {
    const program = programOf(':n = 1\n:&next => (n += 1; n)\n:&broken => error("no")\n| Wait.\n---\nn');
    const state = started(program);
    state.step();
    let hits = 0;
    const stop = trace(program, () => hits++);
    expect(visible(frames(executionOf(state)).next().value)).toEqual({ n: 1, next: 2 });
    stop();
    expect([hits, state.step().value]).toEqual([0, 1]);
  });

  test("global variables are grouped as the game's, the exported and the persistent", () => {
    const state = createState();
    state.define('hour', 7);
    state.eval(':@gold = 3\n"met"!persist = true');
    const { game, exported, persistent } = globalVariables(state);
    expect([game, exported, persistent].map(named)).toEqual([{ hour: 7 }, { gold: 3 }, { met: true }]);
  });

  test('looking does not count as the first read of a repeatable-read branch', () => {
    const root = createState();
    root.eval(':@gold = 1\n:@bag = *[1]\n"day"!persist = 1');
    const state = root.branch({ isolation: 'repeatable-read' });
    expect(formatValue(state, named(globalVariables(state).exported).bag, 100)).toBe('*[1]');
    root.eval('gold = 2\nbag!insert(2)\n"day"!persist = 2');
    expect(state.toJS(state.eval('[gold, bag, "day"!persist]'))).toEqual([2, [1, 2], 2]);
  });
});

describe('dryRun', () => {
  test('gives the result, and undoes writes and random numbers', () => {
    const [state, twin] = [1, 1].map((seed) => createState({ seed }));
    state.eval(':@gold = 1');
    const roll = dryRun(state, state.eval('$() (gold += 1; rand(1, 1000000))'), 1000);
    expect(state.eval('gold')).toBe(1);
    expect([state, twin].map((each) => each.eval('rand(1, 1000000)'))).toEqual([roll, roll]);
  });

  test.each([
    ['fails', '\terror("no")'],
    ['raises an event', '\t| Hi.\n\t---\n\t1'],
    ['passes its budget', '\twhile($() true)\n\t\t1'],
  ])('gives undefined for a function that %s', (_, body) => {
    const state = createState();
    state.eval(`:@$f()\n${body}`);
    expect(dryRun(state, named(globalVariables(state).exported).f, 1000)).toBeUndefined();
  });
});

describe('forks', () => {
  const SHOP = `:@gold = 10
:@bag = *[]
while($() true)
	*| Apple
		gold -= 1
		bag!insert("apple")
	*| Sword
		gold -= 5
		bag!insert("sword")
	---`;
  const goods = (state) => state.toJS(state.eval('[gold, bag]'));
  const advance = (fork, choice) =>
    fork.visit((state) => {
      if (choice !== undefined) pickChoice(state, choice);
      state.step();
      return fork.next(state);
    });

  test('each goes on from its own point, any number of times, unseen by the others and by the root', () => {
    const root = started(programOf(SHOP));
    const menu = advance(Fork.takeFrom(root));
    expect([root.active, menu.choiceCount]).toEqual([false, 2]);
    expect(menu.visit((state) => pendingMenu(state).map(wordingOf))).toEqual(['Apple', 'Sword']);
    const [apple, sword] = [advance(menu, 0), advance(menu, 1)];
    const forks = [advance(apple, 1), advance(apple, 0), apple, sword, menu];
    expect(forks.map((fork) => fork.visit(goods))).toEqual([
      [4, ['apple', 'sword']],
      [8, ['apple', 'apple']],
      [9, ['apple']],
      [5, ['sword']],
      [10, []],
    ]);
    expect(root.defined('gold')).toBe(false);
  });

  test('a choice that the menu lacks is refused, and the fork can still be visited', () => {
    const menu = advance(Fork.takeFrom(started(programOf(SHOP))));
    expect(() => advance(menu, 2)).toThrow('no menu that has a choice 2');
    expect(advance(menu, 1).visit(goods)).toEqual([5, ['sword']]);
  });

  test('runAhead moves the root only if the trial raises no event and is accepted', () => {
    const root = started(programOf(':@n = 0\nwhile($() n < 1000)\n\tn += 1\n| Done {n}.'));
    expect([runAhead(root, 500, () => false), runAhead(root, 1e6, () => true)]).toEqual([false, false]);
    expect(root.defined('n')).toBe(false);
    expect(runAhead(root, 500, () => true)).toBe(true);
    expect(root.eval('n > 0 & n < 1000')).toBeTruthy();
    expect(texts(root.step())).toEqual(['Done 1000.']);
  });
});

describe('restoreInPlace', () => {
  test('does not call the game again for a definition, even in a core without features', () => {
    let calls = 0;
    const root = createCoreState();
    root.define('ask', '()', () => ++calls);
    const state = root.branch();
    const version = (word: string) => programOf(`:n = ask!\n| ${word}\n---\n| {n}`);
    state.run(version('Hi'));
    state.step();
    restoreInPlace(state, snapshotOf(state), [version('Hello')]);
    expect([state.step().lines[0].text, calls]).toEqual(['1', 1]);
  });

  const STORY = ':@gold = 1\n:$shop\n\t*| Buy\n\t\t| Left with {gold}.\n\t---\nshop!';

  function atMenu() {
    const root = createState({ history: 5 });
    const state = started(programOf(STORY), root.branch().branch());
    state.step();
    state.eval('gold = 7');
    return { root, state };
  }

  test('moves the same states into an edited program, with their variables still unmerged', () => {
    const { root, state } = atMenu();
    restoreInPlace(state, snapshotOf(state), [programOf(STORY.replace('Buy', 'Purchase').replace('Left', 'Off'))]);
    expect([texts(state.current), state.rewindable]).toEqual([['Purchase'], 0]);
    state.current.choose(0);
    expect(texts(state.step())).toEqual(['Off with 7.']);
    state.merge();
    expect([state.parent.eval('gold'), root.defined('gold')]).toEqual([7, false]);
    state.parent.merge();
    expect(root.eval('gold')).toBe(7);
  });

  test('changes nothing when the place is gone', () => {
    const { state } = atMenu();
    expect(() => restoreInPlace(state, snapshotOf(state), [programOf('| Closed.')])).toThrow(SnapshotError);
    state.current.choose(0);
    expect(texts(state.step())).toEqual(['Left with 7.']);
  });
});
