import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile, createState } from '../index.ts';
import { anselme, node, ROOT } from './support/command.ts';

const play = (choices) => anselme(['run', 'examples/lost-property.ans', '--choices', choices]);

describe('Lost Property', () => {
  test.each([
    ['1,4,2,3,1,1', 'The Keeper of the Keys'],
    ['1,2,1,2', 'And Another Thing'],
    ['1,1,2,2', 'Finders Keepers'],
    ['1,2,2,1', 'The Apprentice'],
    ['2,1,2,1', 'Promotion'],
  ])('%s ends in %s', (choices, ending) => {
    const { status, stdout, stderr } = play(choices);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout.trimEnd().split('\n').at(-1)).toBe(`ENDING: ${ending}`);
  });

  test('a save takes up again from the last checkpoint', () => {
    const story = compile(readFileSync(`${ROOT}/examples/lost-property.ans`));
    const night = (game, choices) => {
      const dialog = game.branch();
      const said = [];
      for (dialog.run(story); dialog.active;) {
        const event = dialog.step();
        said.push(...(event.lines ?? []).map(({ text }) => text));
        if (event.type === 'choice' && choices.length === 0) break;
        event.choose?.(choices.shift());
      }
      return said;
    };
    const [first, second] = [createState(), createState()];
    night(first, [0, 1]);
    second.load(first.save());
    const said = night(second, [0, 0]);
    expect(said[0]).toMatch(/^You wake .* with the spare afternoon\./);
    expect(said.at(-1)).toBe('ENDING: The Keeper of the Keys');
  });

  test('a boast costs a question', () => {
    const { stdout } = play('2,4,2,1,1');
    expect(stdout).toContain('4. Ask: Are you afraid of her? (1 left)');
    expect(stdout).toContain('Tam: Of Ida?');
    expect(stdout).not.toContain('Where is your sister');
  });
});

describe('the game loop', () => {
  test('plays to an ending, passing over bad answers', () => {
    const { status, stdout } = node(['examples/game.js'], { input: '1\nwhat\n9\n2\n1\n1\n' });
    expect(status).toBe(0);
    expect(stdout).toContain('Bellweather: First night?');
    expect(stdout).toContain('ENDING: The Keeper of the Keys');
  });

  test('leaves when the answers end', () => {
    expect(node(['examples/game.js'], { input: '1\n' })).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('The Toll Bridge', () => {
  /** After the answers given, it always strikes and dodges. */
  function fight(...answers) {
    const input = [...answers, ...Array(40).fill(1)].join('\n');
    const { status, stdout, stderr } = node(['examples/toll-bridge/game.js', '1000'], { input });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }

  test('is lost without shopping', () => {
    expect(fight(6)).toMatch(/ENDING: The Long Way Round\n$/);
  });

  test('the whetstone has a bonus for Wren, the tea heals each turn, and the game shows it all', () => {
    const shown = fight(4, 2, 2, 2, 1, 2);
    expect(shown).toContain('[purse: 1]');
    expect(shown).toMatch(/~ swing ~\nWren hits for 6\.\n( {2}\[troll: #+\.+\]\n){2,}/);
    expect(shown).toMatch(
      /Wren takes the nettle tea(.*\n)+The nettle tea gives Wren 2 back\.\nTurn 4(.*\n)+The nettle tea gives Wren 2 back\.\nTurn 5/,
    );
    expect(shown).toMatch(/ENDING: Right of Way\n$/);
  });

  test('the dumpling heals later, and the whetstone does less for Odo', () => {
    const shown = fight(4, 1, 2, 3, 2);
    expect(shown).toContain('The dumpling gives Wren 5 back.\nTurn 3');
    expect(shown).toContain('Odo hits for 3.');
  });

  test('the pedlar talks to a player who dawdles, and the troll does not wait for one', () => {
    const dawdle = Array(170).fill('');
    const shown = fight(...dawdle, 6, 1, 1, 1, 1, ...dawdle);
    expect(shown.match(/^Pedlar:/gm)).toHaveLength(2);
    expect(shown).toContain('Too slow!\n  ~ club ~\nWren takes 9, and sits down for the day.');
  });

  test('has nothing for the checker to find', () => {
    expect(anselme(['check', 'examples/toll-bridge/story.ans'])).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('['),
    });
  });
});
