/** The extension's schema, snippets and indentation rules, against the config reader and the compiler. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { CONFIG_SCHEMA } from '../../editors/vscode/config-schema.ts';
import { analyse } from '../../tools/playground/engine/analyse.ts';
import { CONFIG_KEYS, faultsOf } from '../../tools/project/config.ts';
import { ROOT } from '../support/command.ts';

const readJson = (path: string) => JSON.parse(readFileSync(join(ROOT, 'editors/vscode', path), 'utf8'));

describe('the schema of the config', () => {
  const isValid = new Ajv().compile(CONFIG_SCHEMA);

  test('has the keys that a config may have', () => {
    expect(Object.keys(CONFIG_SCHEMA.properties).sort()).toEqual(['$schema', ...CONFIG_KEYS].sort());
    expect(isValid({ mane: 'main.ans' })).toBe(false);
  });

  const VALUES = [true, null, 0, 1, 2, '', 'fr', 'utf-8', [], ['Ada'], [''], [1], ['stale-lock'], { A: 1 }, { A: [] }];
  /** A schema cannot tell an encoding, a language tag or a declaration from any other string. */
  const BEYOND_A_SCHEMA = { encoding: ['fr'], locale: ['utf-8'], host: [['stale-lock']] };

  test.each(CONFIG_KEYS)('accepts for %s what the tools do', (key) => {
    const accepted = VALUES.filter((value) => faultsOf({ [key]: value }).length === 0);
    expect(accepted).not.toEqual([]);
    const differing = VALUES.filter((value) => isValid({ [key]: value }) !== accepted.includes(value));
    expect(differing).toEqual(BEYOND_A_SCHEMA[key] ?? []);
  });
});

test.each(Object.entries<{ body: string[] }>(readJson('languages/snippets.json')))(
  'the snippet "%s" has no error',
  (_, { body }) => {
    const text = body.join('\n').replace(/\$\{\d:(.*?)\}|\\(\$)/g, '$1$2');
    const { diagnostics } = analyse({ id: '', title: '', scripts: [{ name: 'a.ans', text }], settings: {} }).analysis;
    // A snippet is a part of a story, so nothing uses what it defines.
    expect(diagnostics.filter(({ code }) => code !== 'unused-variable' && code !== 'never-started')).toEqual([]);
  },
);

describe('Enter', () => {
  const { onEnterRules } = readJson('languages/anselme.json');
  const indentsAfter = (line: string) =>
    onEnterRules.find(({ beforeText, afterText }) => !afterText && RegExp(beforeText).test(line))?.action.indent ===
    'indent';

  test.each([
    '\t*| Ask (twice).',
    ':$la forêt',
    ':@$serve(visitor, n=f(1))',
    'speaker: "Ada" #',
    ':night = "night"!script',
    'else if(a | b)',
    'sinon!',
    'once choice(| Haggle.)',
  ])('indents after %j', (line) => expect(indentsAfter(line)).toBe(true));

  test.each(['| Room #', '// if(a)', ':$twice(x) 2x', ':$hi | Hello.', 'the groom!', 'iffy(1)', ':coins = 3', '---'])(
    'does not after %j',
    (line) => expect(indentsAfter(line)).toBe(false),
  );
});
