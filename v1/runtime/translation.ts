/**
 * Shows a text in the language of the pack in use. The holes of a translation are those of its original, so only the
 * words around them change. The story runs the same code in every language, and a switch needs no evaluation.
 */
import { placeholdersOf } from '../../vm/code/template.ts';
import type { Quote } from '../../vm/values/functions.ts';
import { JoinedText, type Part, shownAs, Text } from '../../vm/values/text.ts';

/** It keeps its id, but its words are no longer those of its literal. */
export function translated(text: Text, pack: ReadonlyMap<string, Quote>): Text {
  return new Text(translatedParts(text, pack), text.origin && { ...text.origin, substitutions: undefined });
}

function translatedParts(text: Text, pack: ReadonlyMap<string, Quote>): readonly Part[] {
  if (text instanceof JoinedText) return text.pieces.flatMap((piece) => translatedParts(piece, pack));
  const { origin } = text;
  if (!origin?.substitutions) return text.parts;
  const { program, pc, tags, substitutions } = origin;
  const original = program.templateAt(pc);
  const { routine } = pack.get(program.debugInfo.texts().get(pc)!.id) ?? {};
  const codes = placeholdersOf(original);
  const unused: (string | undefined)[] = [...codes];
  return (routine?.program.templateAt(routine.entry) ?? original).flatMap((piece) => {
    if (typeof piece === 'string') return { text: piece, tags };
    // Holes with the same code take their values in order, and further ones the last.
    const index = unused.includes(piece.printed) ? unused.indexOf(piece.printed) : codes.lastIndexOf(piece.printed);
    unused[index] = undefined;
    const shown = shownAs(substitutions[index] ?? '');
    return typeof shown === 'string' ? { text: shown, tags } : translatedParts(shown, pack);
  });
}
