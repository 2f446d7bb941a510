import { describe, expect, it } from 'vitest';
import { createState } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { playEveryWay } from '../../support/every-way.ts';
import { play, start, story, summary } from '../../support/play.ts';

const times = (count: number, line: string) => `for(:i, range(${count}))\n\t${line}`;

describe('say if', () => {
  it('gives the words that the condition chooses, and evaluates no others', () => {
    const source = `| Home{say if(true, ", soaked", error("no"))}.
| Home{say if(false, error("no"))}.
| {say if(false, "{error("no")}", otherwise="Dry")}.
| {false!say if(| Wet|, | Dry)}.`;
    expect(playEveryWay(source)).toEqual(['Home, soaked.', 'Home.', 'Dry.', 'Dry.']);
  });

  it('closes up spaces and drops a line left empty, only where it is used', () => {
    const source = `| A {say if(false, "big")} dog.
| {say if(false, "Oh.")} Well {say if(false, "then")}
| {say if(false, "Oh.")} {say if(false, "Ah.")}
| A {""} cat.
| {""}`;
    expect(playEveryWay(source)).toEqual(['A dog.', 'Well', 'A  cat.', '']);
  });

  it('writes a text when it is the whole line', () => {
    expect(playEveryWay('say if(true, | Yes.)\nsay if(false, | No.)\n| End.')).toEqual(['Yes.', 'End.']);
  });

  it('sees what a waiting menu decides', () => {
    const source = ':wet = false\n*| Swim\n\twet = true\n| Home{say if(wet, ", soaked")}.';
    expect(playEveryWay(source, ['Swim'])).toEqual(['*Swim', 'Home, soaked.']);
  });
});

describe('alternatives', () => {
  it('cycle starts over and next stays, each place with a turn of its own', () => {
    const shown = playEveryWay(
      times(4, '| {cycle["a", "b", "c"]} {next["x", "y"]} {say if(i > 1, cycle["a", "b", "c"])}'),
    );
    expect(shown).toEqual(['a x', 'b y a', 'c y b', 'a y c']);
    expect(playEveryWay(`${times(2, '| {cycle["a", "b"]}')}\n| {cycle["a", "b"]}`)).toEqual(['a', 'b', 'a']);
  });

  it('vary uses each once before any comes again', () => {
    const shown = playEveryWay(times(12, '| {vary["a", "b", "c"]}'));
    const rounds = [0, 3, 6, 9].map((at) => shown.slice(at, at + 3).join(''));
    expect(rounds.map((round) => [...round].sort().join(''))).toEqual(['abc', 'abc', 'abc', 'abc']);
    expect(new Set(rounds).size).toBeGreaterThan(1);
  });

  it('evaluates only the chosen words', () => {
    const source = `:n = 0\n:$up() (n += 1; n)\n${times(4, '| {cycle["a{up!}", | b{up!} |, up!]}')}`;
    expect(playEveryWay(source)).toEqual(['a1', 'b2', '3', 'a4']);
  });

  it('takes a tuple from a variable, writes a whole line, and has French names', () => {
    expect(playEveryWay(`:words = ["a", "b"]\n${times(3, '| {cycle(words)}')}`)).toEqual(['a', 'b', 'a']);
    expect(playEveryWay(times(3, 'next[| Hi. |, | Again. |]'))).toEqual(['Hi.', 'Again.', 'Again.']);
    const french = times(2, '| {suivant["a", "b"]} {varier["c"]} {dire si(faux, "d")}');
    expect(playEveryWay(french, [], { language: 'fr' })).toEqual(['a c', 'b c']);
  });

  it('keeps its turn in a save, through edits of other lines', () => {
    const line = ':$sky\n\t| It is {cycle["red", "green", "blue"]}.\nsky!';
    const state = start(line);
    play(state);
    const root = createState();
    root.load(state.save());
    const next = root.branch();
    next.run(story(line.replace('\t|', '\t| {cycle["New.", "Newer."]}\n\t|')));
    expect(play(next)).toEqual(['New./It is green.']);
  });

  it('keeps its turn, and the words being shown, through a switch of language', () => {
    const pack = story(
      '(| {cycle["red", "green", "blue"]} {say if(true, "sky")}) -> (| {say if(true, "ciel")}  {cycle["rouge", "vert", "bleu"]})',
      { file: 'fr.ans' },
    );
    const root = createState();
    const state = root.branch();
    state.run(story(`${times(3, '| {cycle["red", "green", "blue"]} {say if(true, "sky")}')}\n\t---`));
    expect(summary(state.step())).toBe('red sky');
    root.eval(pack);
    expect(summary(state.current)).toBe('ciel rouge');
    expect(play(state)).toEqual(['ciel vert', 'ciel bleu']);
  });
});

describe('cue', () => {
  it('keeps its place among the lines, with its arguments as an array', () => {
    const source = ':n = 1\n| Before.\ncue("bell")\n*| Pick\n\tn = 2\n\t| Picked.\ncue("move", n, {x: [1]})\n| After.';
    const shown = ['Before.', '<bell []>', '*Pick', 'Picked.', '<move [2,{"x":[1]}]>', 'After.'];
    expect(playEveryWay(source, ['Pick'])).toEqual(shown);
  });
});

describe('glue', () => {
  it('marks the next line, across flushes, menus, jumps and a line left empty', () => {
    const source = `:$end
	| {say if(false, "No.")}
	| home.
	| Apart.
| We
glue!
| ran
glue("")
---
*| On
	go to(end)`;
    expect(playEveryWay(source, ['On'])).toEqual(['We', '+[ ]ran', '*On', '+[]home.', 'Apart.']);
  });

  it('waits for the pick of a menu above it', () => {
    expect(playEveryWay('*| A\n\t| Yes\nglue(", ")\n| sir.', ['A'])).toEqual(['*A', 'Yes', '+[, ]sir.']);
  });

  it('leaves both lines their ids', () => {
    const ids = (source: string) =>
      start(source)
        .step()
        .lines.map((line) => line.id);
    expect(ids('| One\nglue!\n| two {1}')).toEqual(ids('| One\n| two {1}'));
  });
});

describe('fallback choice', () => {
  const fallbacks = 'fallback choice!\n\t| First.\nfallback choice!\n\t| Second.';

  it('runs only if the menu has no other choice, and the first one wins', () => {
    expect(playEveryWay(`| Hello.\n${fallbacks}\n| End.`)).toEqual(['Hello.', 'First.', 'End.']);
    expect(playEveryWay(`${fallbacks}\n*| Real\n| End.`, ['Real'])).toEqual(['*Real', 'End.']);
  });

  it('ends a menu whose choices are used up', () => {
    const source = 'menu!\n\tonce choice(| Ask)\n\tfallback choice!\n\t\t| Silence.\n| End.';
    expect(playEveryWay(source, ['Ask'])).toEqual(['*Ask', 'Silence.', 'End.']);
  });

  it('can be jumped into and out of', () => {
    const source =
      'go to(#in)\nfallback choice!\n\t| Skipped.\n\t#in\n\t| In.\n\tgo to(#out)\n| Skipped.\n#out\n| Out.';
    expect(playEveryWay(source)).toEqual(['In.', 'Out.']);
  });

  it('is not the default of a time limit', () => {
    const root = createState();
    const clock = createClock(root);
    const state = root.branch();
    state.run(story('time limit(1)\n\t*| Real\n\t\t| Picked.\n\tfallback choice!\n\t\t| Fallback.'));
    expect(summary(state.step())).toBe('*Real');
    clock.update(2);
    expect(play(state)).toEqual(['Picked.']);
  });
});
