import { describe, expect, test } from 'vitest';
import { createState, type Event, type Program, type State } from '../../../index.ts';
import { attach } from '../../../tools/project/bundle.ts';
import { linesOf, start, studio } from './helpers.ts';

const SCRIPT = `:&coins => "coins"!persist(0)
:$toll(who)
	coins += 1
	once(| Welcome |)
	| {who} has {coins} {plural(coins, "coin", "coins")}
	---
	*| Stay
		| Stayed
	*| Leave, {1 # | {who}}
		| Left
	---
	| End
toll("Tam")
`;
const FRENCH = {
  Welcome: 'Bienvenue',
  '{who} has {coins} {plural(coins, "coin", "coins")}': '{coins} {plural(coins, "sou", "sous")} pour {who}',
  Stay: 'Rester',
  Stayed: 'Resté',
  'Leave, {1 # | {who}}': '{1 # | {who}}, partir',
  Left: 'Parti',
  End: 'Fin',
};
const EVENTS = {
  en: ['Welcome/Tam has 1 coin', 'Stay/Leave, Tam', 'Left/End'],
  fr: ['Bienvenue/1 sou pour Tam', 'Rester/Tam, partir', 'Parti/Fin'],
};

/** The ways to ship a game, each as its language, its story and its pack. */
function editions() {
  const project = studio(SCRIPT);
  project.extract('fr.po');
  project.translate('fr.po', FRENCH);
  const pack = project.build('fr.po').pack!;
  const story = project.story();
  return {
    original: { events: EVENTS.en, story, pack: undefined },
    pack: { events: EVENTS.fr, story, pack },
    translated: { events: EVENTS.fr, story: attach(story, { translation: pack.toBytes() }), pack: undefined },
  };
}

function textOf(event: Event | undefined) {
  const lines = event?.type === 'text' ? event.lines : event?.type === 'choice' ? event.choices : [];
  return lines.map(({ text }) => text).join('/') || event?.type;
}

/** Answers a menu with its second choice, and gives the next event. */
function advance(state: State) {
  if (state.current?.type === 'choice') state.current.choose(1);
  return textOf(state.step());
}

function rootWith(pack: Program | undefined) {
  const root = createState();
  if (pack) root.setLanguage(pack);
  return root;
}

describe.each([
  ['original', 'pack'],
  ['original', 'translated'],
  ['pack', 'original'],
  ['translated', 'original'],
  ['pack', 'translated'],
] as const)('from %s to %s', (from, to) => {
  test('a snapshot at any event goes on in the new language', () => {
    const { [from]: before, [to]: after } = editions();
    const state = start(before.story, before.pack);
    for (const [i, shown] of before.events.entries()) {
      expect(advance(state)).toBe(shown);
      const restored = rootWith(after.pack).restore(state.snapshot(), [after.story]);
      const rest = [textOf(restored.current), ...after.events.slice(i).map(() => advance(restored))];
      expect(rest).toEqual([...after.events.slice(i), 'return']);
    }
  });

  test('a save keeps its variables, and what was shown once', () => {
    const { [from]: before, [to]: after } = editions();
    const state = start(before.story, before.pack);
    linesOf(state);
    const root = rootWith(after.pack);
    root.load(state.save());
    root.run(after.story);
    expect(advance(root)).toBe(to === 'original' ? 'Tam has 2 coins' : '2 sous pour Tam');
  });
});

test('a running game switches language and back at any event', () => {
  const { story, pack } = editions().pack;
  const state = start(story);
  for (const [i, english] of EVENTS.en.entries()) {
    expect(advance(state)).toBe(english);
    state.setLanguage(pack);
    expect(textOf(state.current)).toBe(EVENTS.fr[i]);
    state.setLanguage();
    expect(textOf(state.current)).toBe(english);
  }
});
