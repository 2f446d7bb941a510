import { expect, test } from 'vitest';
import { anselme, folderWith } from '../../support/command.ts';

test.each([
  ['start.ans', { 'anselme.config.json': '{ "main": "start.ans" }' }],
  ['main.ans', {}],
])('files that include each other are checked from %s', (main, config) => {
  const cwd = folderWith({
    ...config,
    [main]: 'include("a.ans")\ngo to(quay)\n',
    'a.ans': `include("${main}")\n:@$quay\n\t| Hi.\n`,
  });
  expect(anselme(['check', '.'], { cwd }).status).toBe(0);
});
