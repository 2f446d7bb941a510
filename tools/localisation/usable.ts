/** Selects the entries of a file that a pack can use, and reports those that are missing, stale or damaged. */
import type { Position } from '../../compiler/tree.ts';
import { excerpt } from '../shared/wording.ts';
import type { Entry, Row } from './catalog.ts';
import { placeOf, type StoryLine } from './lines.ts';
import { merge } from './merge.ts';
import { looksRetyped, mayBeRetyped } from './retyping.ts';
import { isReworded } from './rewording.ts';
import type { TranslationCode } from '../shared/translation-codes.ts';
import type { TranslationFile } from './translation-file.ts';

/** Only this many missing lines are listed, so that they do not hide the errors of a file that is mostly empty. */
const MAX_LISTED_AS_MISSING = 50;
const MAX_EXCERPT_LENGTH = 40;

/** What spreadsheets, in any language, save for a cell that they took for a formula: #NAME?, #NOM?, Err:509… */
const FORMULA_ERROR = /^(#[¿¡]?[\p{Lu}\p{Lo}]{2,12}[?!]|Err ?:\d{3})$/u;
/** A code page turns each character that it lacks into a question mark. */
const LOST_CHARACTERS = /\?{4}|\?\? \?\?|\p{Ll}\?+\p{Ll}/u;

export function usableRows(lines: readonly StoryLine[], file: TranslationFile): Required<Row>[] {
  const at = (entry: Entry | undefined): Position => file.positionOf(entry?.offsetOf(0) ?? 0);
  const { rows, obsolete } = merge(lines, file.catalog.entries);

  if (file.catalog.entries.length === 0 && lines.length > 0) {
    file.report('doubtful-translation', 'This file has no entries, so its export may have failed.', at(undefined));
  }
  const missing = rows.filter(({ entry }) => !entry?.translation);
  for (const [i, { line, entry }] of missing.slice(0, MAX_LISTED_AS_MISSING).entries()) {
    const fault = entry ? 'has no translation' : 'is not in this file: run anselme extract again';
    const more = i + 1 === MAX_LISTED_AS_MISSING ? missing.length - MAX_LISTED_AS_MISSING : 0;
    file.report(
      'missing-translation',
      `${nameOf(line, entry?.changed ? undefined : entry?.source)} ${fault}.${more > 0 ? ` ${more} more lines have none.` : ''}`,
      at(entry),
    );
  }

  const byId = new Map(rows.map(({ line, entry }) => [line.id, entry]));
  for (const entry of obsolete.filter((each) => !each.obsolete && each.translation)) {
    const sameId = byId.get(entry.id);
    if (!sameId) file.report('unused-translation', 'No line of the story has this id or this source.', at(entry));
    else if (sameId.translation !== entry.translation) {
      file.report(
        'duplicate-translation',
        `Line ${at(sameId).line} has another translation for this id. Keep one of them.`,
        at(entry),
      );
    }
  }

  const translated = rows.filter((row): row is Required<Row> => Boolean(row.entry?.translation));
  for (const row of translated) {
    const fault = faultOf(row);
    if (fault) file.report(fault.code, fault.message, file.positionOf(row.entry.offsetOf(fault.index ?? 0)));
  }
  return translated.filter(({ entry }) => !entry.changed);
}

interface Fault {
  readonly code: TranslationCode;
  readonly message: string;
  /** Where it is in the translation. */
  readonly index?: number;
}

/** The first sign that a translation is not what its translator meant for this line. */
function faultOf({ line, entry }: Required<Row>): Fault | undefined {
  const { translation, source } = entry;
  const doubt = (message: string, index?: number): Fault => ({ code: 'doubtful-translation', message, index });
  if (entry.changed) {
    const advice =
      source === line.source || (entry.id === line.id && !isReworded(line, entry))
        ? 'check it, then remove its mark'
        : 'run anselme extract again';
    return {
      code: 'changed-translation',
      message: `${nameOf(line)} has changed, so this translation is not used: ${advice}.`,
    };
  }
  if (FORMULA_ERROR.test(translation) && !line.source.startsWith('#')) {
    const message = 'A spreadsheet took this translation for a formula. Format the column as text, and type it again.';
    return { code: 'damaged-translation', message };
  }
  if (entry.isUnguarded && looksRetyped(translation, line.source)) {
    const message = `A spreadsheet may have changed this translation of ${nameOf(line)} to ${translation}. Correct or confirm it, with an apostrophe (') as the first character of the saved cell.`;
    return { code: 'retyped-cell', message };
  }
  if (source !== '' && wordsOf(source) !== wordsOf(line.source)) {
    if (entry.isUnguarded !== undefined && mayBeRetyped(line.source)) {
      const message = `A spreadsheet has changed the source ${nameOf(line)} to ${source}. Check its translation, and run anselme extract again.`;
      return { code: 'retyped-cell', message };
    }
    return doubt(
      `This id is that of ${nameOf(line)}, but the source beside it is "${excerpt(source, MAX_EXCERPT_LENGTH)}". Check that the translation is for that line, and run anselme extract again.`,
    );
  }
  if (LOST_CHARACTERS.test(translation) && !/\?\S/.test(line.source)) {
    return doubt(
      'These question marks may be letters that were lost when the file was saved. Save the original as CSV UTF-8.',
    );
  }
  const escape = [...translation.matchAll(/\\([^])/g)].find(([, character]) => /(?![nt])[a-zA-Z\d]/.test(character));
  return (
    escape &&
    doubt(
      `${escape[0]} is no escape, and gives just "${escape[1]}". Write \\\\ for a backslash, and any other character as itself.`,
      escape.index,
    )
  );
}

/** The letters and digits of a source, apart from its code, which a file has as typed and the story as printed. */
function wordsOf(source: string): string {
  return source.normalize().replace(/\{[^]*\}|[^\p{L}\p{N}]/gu, '');
}

/** Names a line in a message. The entry's `source` is preferred, since it has the code as the writer typed it. */
function nameOf(line: StoryLine, source = line.source): string {
  return `"${excerpt(source, MAX_EXCERPT_LENGTH)}" (${placeOf(line)})`;
}
