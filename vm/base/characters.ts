/** Characters that a writer cannot see, or cannot tell from others. */

import { once } from './once.ts';

/**
 * A pattern with Unicode properties, made at its first use. V8 takes about a millisecond over each literal that has
 * any, as soon as it parses the module.
 */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  return once(() => new RegExp(source, `u${flags}`));
}

/** Direction marks, zero-width spaces, joiners, soft hyphens and the like. */
export const invisiblePattern = unicodePattern('\\p{DI}', 'g');

/** Cyrillic and Greek letters, dashes and apostrophes, each above the ASCII character that it resembles. */
const LOOKALIKES = 'аеорсухіјѕАВЕКМНОРСТХІονΑΒΕΗΙΚΜΝΟΡΤΧ‐–—−’،';
const RESEMBLING = "aeopcyxijsABEKMHOPCTXIovABEHIKMNOPTX----',";

export function withoutInvisible(text: string): string {
  return text.replace(invisiblePattern(), '');
}

/** Replaces each look-alike, full-width forms included, with the ASCII character that it resembles. */
export function withoutLookalikes(text: string): string {
  return text.replace(/[^ -~]/g, (each) =>
    each > '\uff00' ? each.normalize('NFKC') : (RESEMBLING[LOOKALIKES.indexOf(each)] ?? each),
  );
}

/** The first character of a name that resembles an operator or a bracket, such as a full-width bar. */
export function falseOperatorIn(name: string): string | undefined {
  return [...name].find((each) => each > '~' && /[!-&(-/:-@[-^{-}]/.test(withoutLookalikes(each)));
}

/** A character's number, such as `U+200F`. */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Without these, each UTF-16 unit of a string is a code point. */
export function hasSurrogates(text: string): boolean {
  return /[\ud800-\udbff]/.test(text);
}
