import { describe, expect, test } from 'vitest';
import { compile, createState, emit, type Event, type State, type StateOptions } from '../../../index.ts';
import * as core from '../../../runtime/core.ts';
import { createClock } from '../../../timers/index.ts';
import { studio } from './helpers.ts';

/** Translations by their source. That of a translatable string starts with `%`. */
type Words = Record<string, string>;

function read(event: Event | undefined) {
  if (event?.type === 'error') throw event.error;
  const lines = event?.type === 'text' ? event.lines : event?.type === 'choice' ? event.choices : [];
  return lines.map(({ text }) => text).join('/') || event?.type;
}

function tagsOf(event: Event | undefined) {
  return event?.type === 'text' ? event.lines.map(({ parts }) => ({ ...parts[0].tags })) : [];
}

const HOST = ['reward()', 'give(item)', 'stat(name)', 'later()', 'ring()'];

/** The two ways to translate a story. Each gives the story, and the functions that switch to French and back. */
const MEANS = {
  pack(script: string, french: Words) {
    const project = studio(script, { host: HOST });
    project.extract('fr.po');
    const entries = Object.entries(french).map(([from, to]) => [from.replace(/^%/, ''), to]);
    project.translate('fr.po', Object.fromEntries(entries));
    const { pack, diagnostics } = project.build('fr.po');
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    return {
      story: project.story(),
      toFrench: (state: State) => state.setLanguage(pack),
      toEnglish: (state: State) => state.setLanguage(),
    };
  },
  template(script: string, french: Words) {
    const template = (wordsFor: (from: string) => string) => {
      const line = (from: string) =>
        from[0] === '%'
          ? `%"${from.slice(1)}" -> "${wordsFor(from).replace(/^%/, '')}"`
          : `| ${from} | -> | ${wordsFor(from)} |`;
      return compile(Object.keys(french).map(line).join('\n'), { file: 'template.ans' });
    };
    const [fr, en] = [template((from) => french[from]), template((from) => from)];
    const rootOf = (state: State): State => (state.parent ? rootOf(state.parent) : state);
    return {
      story: compile(script, { file: 'main.ans' }),
      toFrench: (state: State) => void rootOf(state).eval(fr),
      toEnglish: (state: State) => void rootOf(state).eval(en),
    };
  },
};

describe.each(['pack', 'template'] as const)('with a %s', (means) => {
  function game(script: string, french: Words, options: StateOptions = {}) {
    const edition = MEANS[means](script, french);
    const calls: string[] = [];
    function newRoot() {
      const root = createState({ seed: 1, ...options });
      root.define('reward', '()', () => calls.push('reward'));
      root.define('give', '(item)', (item: string) => calls.push(item) + 10);
      root.define('stat', '(name)', (name: string) => calls.push(name) && name.length);
      root.define('later', '()', async () => calls.push('later'));
      root.define('ring', '()', () => emit('ring'));
      return root;
    }
    const root = newRoot();
    const talk = root.branch();
    talk.run(edition.story);
    const restored = (inFrench: boolean) => {
      const other = newRoot();
      if (inFrench) edition.toFrench(other);
      return other.restore(talk.snapshot(), [edition.story]);
    };
    return { ...edition, root, talk, calls, restored };
  }

  /**
   * Plays to the first event in each language, and checks every way into the other: a switch, there and back, and a
   * restore before and after a switch. None may call the host or draw a random number.
   */
  function expectBothWays(
    script: string,
    french: Words,
    inEnglish: string,
    inFrench: string,
    look = read as (event?: Event) => unknown,
  ) {
    for (const startsInFrench of [false, true]) {
      let draws = 0;
      const random = {
        int: (min: number, max: number) => min + (++draws % (max - min + 1)),
        float: () => 1 / (1 + ++draws),
      };
      const { root, talk, calls, restored, toFrench, toEnglish } = game(script, french, { random });
      const [first, second] = startsInFrench ? [inFrench, inEnglish] : [inEnglish, inFrench];
      const [there, back] = startsInFrench ? [toEnglish, toFrench] : [toFrench, toEnglish];
      if (startsInFrench) toFrench(root);
      expect(look(talk.step())).toEqual(first);
      const before = [calls.length, draws];
      expect(look(restored(!startsInFrench).current)).toEqual(second);
      for (let turn = 0; turn < 2; turn++) {
        there(root);
        expect(look(talk.current)).toEqual(second);
        expect([look(restored(true).current), look(restored(false).current)]).toEqual([inFrench, inEnglish]);
        back(root);
        expect(look(talk.current)).toEqual(first);
      }
      expect([calls.length, draws]).toEqual(before);
    }
  }

  const PRELUDE = `:n = 1
:bag = *["egg"]
:word = %"Hello"
:$count
	n += 1
	n
:$greet
	n += 1
	if(n == 2, $%"Hello", $%"Again")
:$hail
	n += 1
	"{%"Hello"} no. {n}"
:$lucky
	reward! * 100 + rand(50)
`;
  const LATER = '\nn += 5\nbag!insert("ham")\n';

  test.each([
    [
      'keep their values',
      '{reward!} {rand(9)} {n} {bag}',
      'fr {reward!} {rand(9)} {n} {bag}',
      '1 2 1 *["egg"]',
      'fr 1 2 1 *["egg"]',
    ],
    ['are reordered', '{reward!} {rand(9)} {count!}', '{count!} {rand(9)} {reward!}', '1 2 2', '2 2 1'],
    [
      'read the same',
      '{rand(9)} {rand(9)} {count!} {count!}',
      'fr {count!} {rand(9)} {count!} {rand(9)}',
      '2 3 2 3',
      'fr 2 2 3 3',
    ],
    ['are repeated', 'won {n} {bag!len}', '{n} {n} {bag!len} {bag!len}', 'won 1 1', '1 1 1 1'],
    ['are dropped', '{n} of {n + 1}', '{n} seul', '1 of 2', '1 seul'],
    ['gain a plural', '{n} x', '{n} {plural(n, "sou", "sous")}', '1 x', '1 sou'],
    [
      'gain a plural of a call',
      '{bag!len} {reward!}',
      '{plural(bag!len, "un", "des")} {plural(reward!, "prix", "lots")}',
      '1 1',
      'un prix',
    ],
    ['show what only a plural used', '{plural(n, "one", "many")}', '{n} {plural(n, "sou", "sous")}', 'one', '1 sou'],
    [
      'choose words by a host call',
      '{if(reward! == 1, $"heads", $"tails")}',
      '{if(reward! == 1, $"pile", $"face")}',
      'heads',
      'pile',
    ],
    ['choose words at random', '{rand(3)} {pick(["a", "b", "c"])}', '{rand(3)} {pick(["x", "y", "z"])}', '2 c', '2 z'],
    ['pass translated words to the host', '{give("sword")}', 'fr {give("épée")}', '11', 'fr 11'],
    ['call a function with effects', '{lucky!} gold', '{lucky!} or', '102 gold', '102 or'],
    [
      'call a function that gives a string',
      '{greet!} {upper(greet!)}',
      'fr {greet!} {upper(greet!)}',
      'Hello AGAIN',
      'fr Salut ENCORE',
    ],
    ['call a function that builds a string', '{hail!}!', '{hail!} !', 'Hello no. 2!', 'Salut no. 2 !'],
    ['change the case of a string', '{word}!', '{upper(word)} !', 'Hello!', 'SALUT !'],
    ['hold a text', '{1 # | {reward!} up |} {n}', '{n} {1 # | {reward!} haut |}', '1 up 1', '1 1 haut'],
  ])('braces that %s', (_, source, translation, inEnglish, inFrench) => {
    const french = { [source]: translation, '%Hello': 'Salut', '%Again': 'Encore' };
    expectBothWays(`${PRELUDE}| ${source}${LATER}`, french, inEnglish, inFrench);
  });

  const WORDS = { Halt: 'Halte', Go: 'Va', '%Guard': 'Garde', '%Sword +{n}': 'Épée +{n}', 'Got {n}': 'Reçu {n}' };

  test.each([
    [
      'a string in an untranslated line',
      ':x = %"Guard"\n| <{%"Guard"}> {upper(%"Guard")}',
      '<Guard> GUARD',
      '<Garde> GARDE',
    ],
    ['a string in a variable', ':who = %"Guard"\n| <{who}>', '<Guard>', '<Garde>'],
    ['a string that a call changes', ':who = %"Guard"\n| <{upper(who)}> Go', '<GUARD> Go', '<GARDE> Go'],
    ['a string in a string', ':n = %"Guard"\n:item = %"Sword +{n}"\n| <{item}>', '<Sword +Guard>', '<Épée +Garde>'],
    ['a string in a sum', ':who = %"Guard"\n| <{who + "!"}>', '<Guard!>', '<Garde!>'],
    [
      'a string, but not the result of a call that it was passed to',
      ':who = %"Guard"\n:mood = "calm"\n:$feel(name) mood\n| {who} {feel(who)}\nmood = "angry"',
      'Guard calm',
      'Garde calm',
    ],
    ['a string with braces', ':n = 1\n:item = %"Sword +{n}"\nn = 2\n| <{item}>', '<Sword +1>', '<Épée +1>'],
    ['a text in a variable', ':n = 1\n:t = | Got {n}\nn = 2\n| <{t}>\nt!', '<Got 1>/Got 1', '<Reçu 1>/Reçu 1'],
    ['arguments', ':$say(who, what)\n\t| {who}: {what}\nsay(%"Guard", | Halt |)', 'Guard: Halt', 'Garde: Halte'],
    ['a sum of texts', ':a = | Halt\n:b = | Go\n(a + b + a)!', 'HaltGoHalt', 'HalteVaHalte'],
    ['a text with added tags', 'tag(| Halt |, {a: 1})!', 'Halt', 'Halte'],
    ['the choices of a loop', 'for(:n, [1, 2])\n\t*| Got {n}', 'Got 1/Got 2', 'Reçu 1/Reçu 2'],
  ])('reaches %s', (_, script, inEnglish, inFrench) => expectBothWays(script, WORDS, inEnglish, inFrench));

  test.each([
    ['a string', 'speaker: %"Guard", face: "Guard" #\n\t| Halt', 'Guard', 'Garde'],
    ['a struct in a variable', ':guard = {speaker: %"Guard", face: "Guard"}\nguard #\n\t| Halt', 'Guard', 'Garde'],
    ['an argument', ':$say(who)\n\tspeaker: who #\n\t\t| Halt\nsay(%"Guard")', 'Guard', 'Garde'],
    ['a part of a string', 'speaker: "{%"Guard"} Ida" #\n\t| Halt', 'Guard Ida', 'Garde Ida'],
    ['what `tag` adds last', 'tag(tag(| Halt |, {speaker: 1}), {speaker: %"Guard"})!', 'Guard', 'Garde'],
    ['what `tag` adds', 'tag(| Halt |, {speaker: %"Guard"})!', 'Guard', 'Garde'],
  ])('reaches a tag that is %s', (_, script, inEnglish, inFrench) => {
    expectBothWays(script, WORDS, inEnglish, inFrench, (event) => {
      const [{ speaker, face = 'Guard' }] = tagsOf(event);
      expect(face).toBe('Guard');
      return speaker;
    });
  });

  test('reaches the tags of lines still to come, in an open block and in a function made there', () => {
    const script = 'speaker: %"Guard", cry: | Halt | #\n\t:$more\n\t\t| Go\n\t| Halt\n\t---\n\t| Go\n\tmore!';
    const { root, talk, toFrench, restored } = game(script, WORDS);
    talk.step();
    const copy = restored(true);
    toFrench(root);
    const tags = { speaker: 'Garde', cry: [{ text: 'Halte', tags: {} }] };
    for (const state of [talk, copy]) expect(tagsOf(state.step())).toEqual([tags, tags]);
  });

  test('reaches texts and strings that wait in variables', () => {
    const { root, talk, toFrench, restored } = game(':t = | Halt\n:who = %"Guard"\n| {who}\n---\nt!\n| {who}!', WORDS);
    talk.step();
    const copy = restored(true);
    toFrench(root);
    expect([read(talk.step()), read(copy.step())]).toEqual(['Halte/Garde!', 'Halte/Garde!']);
  });

  test('leaves alone a string of the game or the script that only reads like a translatable one', () => {
    const { root, talk, toFrench } = game(':a = %"Guard"\n:b = %"Go"\n:id = "Go"\n| {player} {id} {%"Guard"}', {
      ...WORDS,
      '%Go': 'Va',
    });
    root.define('player', 'Guard');
    talk.step();
    toFrench(root);
    expect(read(talk.current)).toBe('Guard Go Garde');
  });

  test("leaves alone a string in the game's array", () => {
    const { root, talk, toFrench } = game(':a = %"Guard"\n| {party(1)} {%"Guard"}', WORDS);
    root.define('party', ['Guard']);
    talk.step();
    toFrench(root);
    expect(read(talk.current)).toBe('Guard Garde');
  });

  test('reaches what is buffered behind the event', () => {
    const script = 'group text by tag("a")\na: 1 #\n\t| Halt\na: 2 #\n\t| Go\n*| Halt\n*| Go\n| Halt';
    const { root, talk, toFrench } = game(script, WORDS);
    talk.step();
    toFrench(root);
    expect([read(talk.current), read(talk.step()), read(talk.step())]).toEqual(['Halte', 'Va', 'Halte/Va']);
  });

  test('groups the lines of one speaker from before and after the switch', () => {
    const script = 'group text by tag("by")\nby: %"Guard" #\n\t| Halt\nring!\nby: %"Guard" #\n\t| Go';
    const { root, talk, toFrench } = game(script, WORDS);
    talk.step();
    toFrench(root);
    expect(read(talk.step())).toBe('Halte/Va');
  });

  test('reaches every branch from any other, and a menu that the game still holds can be answered', () => {
    const { root, talk, story, toFrench } = game('*| Halt\n\t| Go', WORDS);
    const deep = root.branch().branch();
    deep.run(story);
    const menu = talk.step();
    deep.step();
    toFrench(deep);
    expect([read(talk.current), read(deep.current)]).toEqual(['Halte', 'Halte']);
    expect(talk.current).toBe(talk.current);
    if (menu.type === 'choice') menu.choose(0);
    expect(read(talk.step())).toBe('Va');
  });

  test("reaches a timer's paused block", () => {
    const script = 'after(1)\n\t:t = | Halt\n\tspeaker: %"Guard" #\n\t\twait(1)\n\t\tt!\n\t\t| Go\nwait(9)';
    const { story, toFrench } = MEANS[means](script, WORDS);
    const root = createState();
    const clock = createClock(root);
    root.run(story);
    root.step();
    clock.update(1.5);
    toFrench(root);
    const [event] = clock.update(1) as Event[];
    expect([read(event), tagsOf(event)[1]]).toEqual(['Halte/Va', { speaker: 'Garde' }]);
  });

  test('reaches a line whose braces are waiting for the host', async () => {
    const { root, talk, calls, toFrench } = game('| {reward!} then {later!}', {
      '{reward!} then {later!}': '{later!} après {reward!}',
    });
    expect(read(talk.step())).toBe('pause');
    toFrench(root);
    const events = [];
    for await (const event of talk.events()) events.push(read(event));
    expect([events, calls]).toEqual([
      ['2 après 1', 'return'],
      ['reward', 'later'],
    ]);
  });

  test('a line that is paused in its braces survives a snapshot and a rewind', () => {
    const source = '{n}{plural(n, ring!, "s") & ""}';
    const { talk, restored } = game(`:n = 1\n| ${source}`, {}, { history: 5 });
    talk.step();
    const copy = restored(false);
    const line = read(talk.step());
    talk.rewind();
    expect([read(talk.step()), read(copy.step())]).toEqual([line, line]);
  });

  test('a rewind stays in the language of now, and the dice go on as if there had been no switch', () => {
    const script = '| {rand(1000)} a\n---\n| {rand(1000)} b';
    const french = { '{rand(1000)} a': '{rand(1000)} A{rand(1)}', '{rand(1000)} b': '{rand(1000)} B' };
    const plain = game(script, french).talk;
    const [a, b] = [read(plain.step()), read(plain.step())];
    const { story, toFrench } = MEANS[means](script, french);
    const root = createState({ seed: 1, history: 5 });
    root.run(story);
    root.step();
    toFrench(root);
    expect([read(root.current), read(root.step())]).toEqual([`${a!.toUpperCase()}1`, b!.toUpperCase()]);
    root.rewind();
    expect([read(root.current), read(root.step())]).toEqual([`${a!.toUpperCase()}1`, b!.toUpperCase()]);
  });

  test('a host call that only the translation has is made once, and changes no variable', () => {
    const french = { 'Hp {stat("hp")}': 'Pv {stat("hp")} {stat("gender")} {(n += 1; n)}' };
    const { root, talk, calls, toFrench, toEnglish } = game(':n = 0\n| Hp {stat("hp")}\n---\n| {n}', french);
    talk.step();
    for (const [change, shown] of [
      [toFrench, 'Pv 2 6 1'],
      [toEnglish, 'Hp 2'],
      [toFrench, 'Pv 2 6 1'],
    ] as const) {
      change(root);
      expect(read(talk.current)).toBe(shown);
    }
    expect([calls, read(talk.step())]).toEqual([['hp', 'gender'], '0']);
  });

  test('a translation that fails leaves the words as they are, and is not tried on the host again', () => {
    const { root, talk, calls, toFrench, toEnglish } = game('| Halt', { Halt: '{reward!} {error("no")}' });
    talk.step();
    for (const change of [toFrench, toEnglish, toFrench]) {
      change(root);
      expect(read(talk.current)).toBe('Halt');
    }
    expect(calls).toEqual(['reward']);
  });

  test('a host function gets a text in the language of now', () => {
    const { root, talk, calls, toFrench } = game(':t = | Halt\nring!\ngive(t)', WORDS);
    talk.step();
    toFrench(root);
    talk.step();
    expect(calls).toEqual([[{ text: 'Halte', tags: {} }]]);
  });

  test.each([
    ['tagged', '| Halt', 'tag(x, {turn: i})'],
    ['added to and tagged', '| Halt', 'tag(x + ||, {turn: i})'],
    ['read in braces', '| Halt', '| {one(x)}'],
    ['read through a sum', '| Halt', '| {one(x + x)}'],
    ['put in a string', '%"Guard"', '"{x}{none}"'],
    ['read in a translatable string', '%"Guard"', '%"Got {one(x)}"'],
  ])('a value that is %s again and again does not grow the snapshot', (_, first, next) => {
    const size = (turns: number) => {
      const loop = `for(:i, range(${turns}))\n\tx = ${next}`;
      const { talk } = game(`:none = ""\n:$one(any) 1\n:x = ${first}\n${loop}\n| {x}`, {});
      expect(talk.step().type).toBe('text');
      return talk.snapshot().length;
    };
    expect(size(300)).toBeLessThan(5000);
  });

  test('a loop in braces does not grow the snapshot', () => {
    const size = (turns: number) => {
      const { talk } = game(`:$roll\n\tfor(:i, range(${turns}))\n\t\trand(6)\n\t1\n| {roll!}`, {});
      talk.step();
      return talk.snapshot().length;
    };
    expect(size(20_000)).toBeLessThan(size(200) + 20);
  });
});

test('plurals and changes of case follow the locale of a pack, in braces that it shares with the source', () => {
  const line = '{plural(0, "cm", "cms")} {upper(city)}';
  const project = studio(`:city = "izmir"\n| ${line}`);
  const talk = createState().branch();
  talk.run(project.story());
  talk.step();
  const shown = ['fr', 'tr'].map((language) => {
    project.extract(`${language}.po`);
    project.translate(`${language}.po`, { [line]: line });
    talk.setLanguage(project.build(`${language}.po`).pack);
    return read(talk.current);
  });
  expect(shown).toEqual(['cm IZMIR', 'cms İZMİR']);
});

test.each([
  ['tr', '{capitalize("izmir")} {upper("bilgi")} {lower("IŞIK")}', 'İzmir BİLGİ ışık'],
  ['en', '{capitalize("izmir")} {upper("bilgi")} {lower("ISIK")}', 'Izmir BILGI isik'],
  ['nl', '{capitalize("ijsland")} {capitalize("bij")}', 'IJsland Bij'],
  ['el', '{capitalize("ένα")} {upper("ένα")}', 'Ένα ΕΝΑ'],
])('changes of case follow the locale %s', (locale, line, shown) => {
  const state = createState();
  state.run(compile(`| ${line}`, { locale }));
  expect(read(state.step())).toBe(shown);
});

test.each([
  ['languagePacks', [core.languagePacks], '1 fr'],
  ['snapshots', [core.snapshots], '1 fr'],
  ['no feature', [], 'en 1'],
])('a template that the game runs, with the core and %s', (_, features, shown) => {
  const state = core.createState({ features });
  let calls = 0;
  state.define('reward', '()', () => ++calls);
  state.run(compile('| en {reward!}\n---\n| en {reward!}'));
  state.step();
  state.eval(compile('| en {reward!} | -> | {reward!} fr |'));
  expect([read(state.current), read(state.step())]).toEqual([shown, '2 fr']);
});

describe('the language that templates give', () => {
  const template = (bye: string) => compile(`| Hello | -> | ${bye}?\n| Bye | -> | ${bye}`, { file: `${bye}.ans` });
  const story = compile('| Hello\n---\n| Bye', { file: 'main.ans' });

  function rootWith(bye: string | undefined) {
    const root = createState();
    if (bye) root.run(template(bye));
    while (root.active) root.step();
    return root;
  }

  test.each([
    ['Salut', 'Ade', ['Ade?', 'Ade']],
    ['Salut', undefined, ['Hello', 'Bye']],
    [undefined, 'Ade', ['Ade?', 'Ade']],
  ])("is the game's if the game runs them: from %s to %s", (from, to, shown) => {
    const talk = rootWith(from).branch();
    talk.run(story);
    talk.step();
    const copy = rootWith(to).restore(talk.snapshot(), [story]);
    expect([read(copy.current), read(copy.step())]).toEqual(shown);
  });

  test('stays with a branch that the game ran them on, unless the new root has its own', () => {
    const talk = createState({ history: 5 }).branch();
    talk.run(story);
    talk.step();
    talk.eval(template('Salut'));
    talk.step();
    talk.rewind();
    const copies = [undefined, 'Ade'].map((bye) => rootWith(bye).restore(talk.snapshot(), [story, template('Salut')]));
    expect([talk, ...copies].map((state) => [read(state.current), read(state.step())].join())).toEqual([
      'Salut?,Salut',
      'Salut?,Salut',
      'Ade?,Ade',
    ]);
  });

  test("is the story's if the story runs them, so it follows a snapshot", () => {
    const own = compile('| Hello\n---\n| Hello | -> | Salut\n| Hello\n---\n| Hello', { file: 'main.ans' });
    const root = createState();
    root.run(own);
    root.step();
    const early = root.snapshot();
    root.step();
    expect(read(createState().restore(root.snapshot(), [own]).step())).toBe('Salut');
    root.restore(early, [own]);
    expect(root.toJS(root.eval(':t = | Hello\nt'))).toEqual([{ text: 'Hello', tags: {} }]);
  });
});
