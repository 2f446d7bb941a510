/** The messages for mistakes in code. */
import { Mistake } from '../../compiler/syntax/mistake.ts';
import type { Position } from './tree.ts';

type Sign = Position & { readonly type: string; readonly value: string };

export function unclosed(opener: Sign): Mistake {
  if (opener.value === '"') return new Mistake('unclosed-string', 'This string has no closing " on its line.', opener);
  const advice = opener.type === 'hole' ? ` To show the bracket itself, write \\${opener.value}.` : '';
  return new Mistake('unclosed-bracket', `This ${opener.value} is not closed on its line.${advice}`, opener);
}

export function unexpected(character: string, wantsOperand: boolean, at: Position): Mistake {
  if (/[`\\_?@$:]/.test(character)) {
    const advice = character === '_' ? ' A name may have spaces, but no underscore.' : '';
    return new Mistake('invalid-character', `An expression cannot have ${character} here.${advice}`, at);
  }
  return wantsOperand
    ? new Mistake('missing-value', `A value is missing before this ${character}.`, at)
    : new Mistake('missing-operator', 'An operator is missing before this value.', at);
}

export function missingValue(after: Sign): Mistake {
  const advice = /^[~#{]/.test(after.value) ? ` To show the sign in a text, write \\${after.value[0]}.` : '';
  return new Mistake('missing-value', `A value is missing after this ${after.value}.${advice}`, after);
}
