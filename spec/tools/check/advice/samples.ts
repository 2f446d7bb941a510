/** Tables of scripts, one a row. In a script, ⏎ is a line break and ⇥ a tab. */
import { describe, expect, test } from 'vitest';
import { CompileError, type Diagnostic } from '../../../../compiler/diagnostics.ts';
import { check } from '../helpers.ts';

/** Every script follows these lines, which do not count in its line numbers. */
const PRELUDE = `:gold = 5
:met = false
:mood = "happy"
:bag = *["rope", "lamp"]
:$cellar
\t| Dark.
:@$keep() [gold, met, mood, bag, cellar]
`;
const PRELUDE_LINES = PRELUDE.split('\n').length - 1;
const HOST = ['shake(seconds)', 'player name'];

function diagnosticsOf(row: string): readonly Diagnostic[] {
  try {
    return check(PRELUDE + row.replaceAll('⏎', '\n').replaceAll('⇥', '\t').replaceAll('⍽', '\u00a0'), {
      host: HOST,
      speakers: ['Berta', 'Ivo'],
    });
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}

const messagesOf = (row: string) => diagnosticsOf(row).map(({ line, message }) => `${line - PRELUDE_LINES} ${message}`);

export const table = ({ raw }: TemplateStringsArray) =>
  raw[0]
    .replace(/\\([`$])/g, '$1')
    .split('\n')
    .map((row) => row.trim())
    .filter(Boolean);

/** Each row is `script ⇒ line words`. The script must give one message, on that line, with those words in it. */
export const mistakes = (topic: string, rows: string[]) =>
  describe(topic, () => {
    for (const row of rows) {
      const [, script, line, words] = /^(.*?)\s+⇒ (\d+) (.+)$/.exec(row)!;
      test(script, () => {
        const messages = messagesOf(script);
        expect(messages, messages.join('\n')).toEqual([expect.stringContaining(words)]);
        expect(messages[0].split(' ')[0]).toBe(line);
      });
    }
  });

export const correct = (topic: string, rows: string[]) =>
  describe(topic, () => {
    for (const script of rows) test(script, () => expect(messagesOf(script).join('\n')).toBe(''));
  });
