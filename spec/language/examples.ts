import { describe, expect, test } from 'vitest';
import { MODES, play, type Setup } from './play.ts';

const EXAMPLE = /^((?:\/\/.*\n)*)([^]*?)\s*⇒ (.*)\n+/gm;

/**
 * Tests a table of `script ⇒ transcript` (see `play`) in every mode. A script may take several lines, and comments
 * above it are its title. An expected error gives some words of the message, and may leave out the line.
 */
export function examples(topic: string, table: string, setup: Setup = {}) {
  describe(topic, () => {
    const rows = table.replace(/^ {2}/gm, '').trimStart();
    if (rows.replace(EXAMPLE, '').trim()) throw new Error(`a script of "${topic}" has no ⇒`);
    for (const [, title, source, expected] of rows.matchAll(EXAMPLE)) {
      test(title.replaceAll('// ', '').trim() || source, () => {
        for (const mode of MODES) expect(abridge(play(source, { ...setup, mode }), expected), mode).toBe(expected);
      });
    }
  });
}

function abridge(transcript: string, expected: string) {
  const [, line = '', words] = /\berror(@\d+)? (.+)$/.exec(expected) ?? [];
  return transcript.replace(/error(@\w+) ([^]*)$/, (whole, at, message) =>
    words && message.includes(words) ? `error${line && at} ${words}` : whole,
  );
}
