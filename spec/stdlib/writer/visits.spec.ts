import { describe, expect, it } from 'vitest';
import { compile, createState } from '../../../index.ts';
import { playEveryWay } from '../../support/every-way.ts';
import { play, start, story } from '../../support/play.ts';

const TOWN = `:@$inn
	#door
	| Inn {visits(inn)}.
	if(false)
		#cellar
inn!
inn!`;

describe('visits', () => {
  it('counts a scene as it is entered, and a label as it is passed', () => {
    const source = `${TOWN}\n| {visits(inn)} {visits(inn, #door)} {visited(inn, #cellar)} {visited(inn)}`;
    expect(playEveryWay(source)).toEqual(['Inn 1.', 'Inn 2.', '2 2 false true']);
  });

  it('counts a jump to a label or into a scene, but not what the jump passes over', () => {
    const source = `:$s
	#first
	#top
	if(visits(#top) < 3, $go to(#top))
	| {visits(s)} {visits(#first)} {visits(#top)}
go to(s, from=#top)`;
    expect(playEveryWay(source)).toEqual(['1 0 3']);
  });

  it.each([
    ['a script', ':s = "s"!script\n\t1', 's!'],
    ['a storylet', ':s = storylet("s")\n\t1', 'play storylet([s])'],
    ['a function of one line', ':$s() 1', 's!'],
    ['a function that starts with a loop', ':n = 0\n:$s\n\twhile($n < 3)\n\t\tn += 1\n\t1', 's!'],
    ['an overload', ':$s(a)\n\t1\n:$s(a, b)\n\t2', 'if(visited(s), $s(1), $s(1, 2))'],
  ])('counts %s', (_, definition, entry) => {
    expect(playEveryWay(`${definition}\n${entry}\n${entry}\n| {visits(s)}`)).toEqual(['2']);
  });

  it('counts a scene that is asked about through a variable, or in French', () => {
    expect(playEveryWay(':$f() 1\n:$seen(x) visits(x)\nf!\n| {seen(f)}')).toEqual(['1']);
    expect(playEveryWay(':$f() 1\nf!\n| {[f]!map(visits)}')).toEqual(['[1]']);
    expect(playEveryWay(':$f() 1\nf!\n| {visites(f)} {visité(f)}', [], { language: 'fr' })).toEqual(['1 true']);
  });

  it('counts the scenes of a file that does not ask itself', () => {
    const other = compile(':@$cave\n\t#deep\n\t| Cave.', { file: 'cave.ans' });
    const source = ':cave = load("cave.ans").cave\ncave!\n| {visits(cave)} {visits(cave, #deep)}';
    expect(playEveryWay(source, [], { resolve: () => other })).toEqual(['Cave.', '1 1']);
    const plain = start('load("cave.ans").cave!', { resolve: () => other });
    play(plain);
    expect(plain.toJS(plain.persisted())).toEqual({});
  });

  it('keeps its counts in a save, through edits of the scene', () => {
    const state = start(TOWN);
    play(state);
    const root = createState();
    root.load(state.save());
    const next = root.branch();
    next.run(story(`| New.\n${TOWN.replace('Inn ', 'Tavern ')}`));
    expect(play(next)).toEqual(['New./Tavern 3./Tavern 4.']);
  });

  it.each([
    ':$inn\n\t#door\n\t| Inn.\ninn!',
    ':$inn\n\t| Inn {visits("inn")}.\n:visits = {inn: 1}\ninn!',
    ':$inn(visited)\n\t| Inn {visited(1)}.\ninn([1])',
  ])('stores nothing for a story that never asks: %j', (source) => {
    const state = start(source);
    play(state);
    expect(state.toJS(state.persisted())).toEqual({});
  });

  it('refuses what it has not counted', () => {
    expect(play(start('visits(3)'))).toEqual(['error: expected a scene, and got a number']);
    expect(play(start('visits($1)')).at(-1)).toMatch(/no count of visits/);
    expect(play(start('visits(#nowhere)')).at(-1)).toMatch(/no line that is only #nowhere/);
  });
});
