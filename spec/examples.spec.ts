import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anselme, folderWith, node } from './support/command.ts';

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

  test('takes up again from the last checkpoint', () => {
    const args = ['examples/game.js', join(folderWith(), 'save')];
    expect(node(args, { input: '1\n2\n' }).status).toBe(0);
    const { stdout } = node(args, { input: '1\n1\n' });
    expect(stdout).toMatch(/^You wake .* with the spare afternoon\./);
    expect(stdout).toContain('ENDING: The Keeper of the Keys');
  });
});
