/** Sorts out which entries of a file can stand for the story's lines, and reports the rest. */
import type { Position } from '../../compiler/tree.ts';
import { excerpt } from '../shared/wording.ts';
import type { Entry, Row } from './catalog.ts';
import { placeOf, type StoryLine } from './lines.ts';
import { merge } from './merge.ts';
import type { TranslationFile } from './translation-file.ts';

/** A translation that has only begun would otherwise bury its errors. */
const MOST_LISTED_AS_MISSING = 50;
const LONGEST_EXCERPT = 40;

/** What spreadsheets, in any language, save for a cell that they took for a formula: #NAME?, #NOM?, Err:509… */
const FORMULA_ERROR = /^(#[¿¡]?[\p{Lu}\p{Lo}]{2,12}[?!]|Err ?:\d{3})$/u;
/** A code page turns each character that it lacks into a question mark. */
const LOST_CHARACTERS = /\?{4}|\?\? \?\?|\p{Ll}\?+\p{Ll}/u;

export function usableRows(lines: readonly StoryLine[], file: TranslationFile): Required<Row>[] {
  const at = (entry: Entry | undefined): Position => file.positionOf(entry?.offsetOf(0) ?? 0);
  const { rows, obsolete } = merge(lines, file.catalog.entries);

  const missing = rows.filter(({ entry }) => !entry?.translation);
  for (const [i, { line, entry }] of missing.slice(0, MOST_LISTED_AS_MISSING).entries()) {
    const fault = entry ? 'has no translation' : 'is not in this file: run anselme extract again';
    const more = i + 1 === MOST_LISTED_AS_MISSING ? missing.length - MOST_LISTED_AS_MISSING : 0;
    file.report(
      'missing-translation',
      `${nameOf(line, entry?.changed ? undefined : entry?.source)} ${fault}.${more > 0 ? ` ${more} more lines have none.` : ''}`,
      at(entry),
    );
  }

  const byId = new Map(rows.map(({ line, entry }) => [line.id, entry]));
  for (const entry of obsolete.filter((each) => !each.obsolete && each.translation)) {
    const twin = byId.get(entry.id);
    if (!twin) file.report('unused-translation', 'No line of the story has this id or this source.', at(entry));
    else if (twin.translation !== entry.translation) {
      file.report(
        'duplicate-translation',
        `Line ${at(twin).line} has another translation for this id. Keep one of them.`,
        at(entry),
      );
    }
  }

  return rows.filter((row): row is Required<Row> => {
    const { line, entry } = row;
    if (!entry?.translation) return false;
    const { translation } = entry;
    if (entry.changed) {
      const advice =
        entry.source === line.source || entry.id === line.id
          ? 'check it, then remove its mark'
          : 'run anselme extract again';
      file.report(
        'changed-translation',
        `${nameOf(line)} has changed, so this translation is not used: ${advice}.`,
        at(entry),
      );
    } else if (FORMULA_ERROR.test(translation) && !line.source.startsWith('#')) {
      const message =
        'A spreadsheet took this translation for a formula. Format the column as text, and type it again.';
      file.report('damaged-translation', message, at(entry));
    } else if (LOST_CHARACTERS.test(translation) && !/\?\S/.test(line.source)) {
      const message =
        'These question marks may be letters that were lost when the file was saved. Save the original as CSV UTF-8.';
      file.report('doubtful-translation', message, at(entry));
    }
    return !entry.changed;
  });
}

/** A translator's file has the source as it was typed, and the story only as it is printed. */
function nameOf(line: StoryLine, source = line.source): string {
  return `"${excerpt(source, LONGEST_EXCERPT)}" (${placeOf(line)})`;
}
