/**
 * This folder takes a story's texts to translators and back. `extract`, here, writes them to a translator's file, and
 * `buildPack` (pack.ts) compiles that file into a pack that a game loads.
 *
 * A line is a text or a `%"string"` of the story (lines.ts). An entry is what a file holds for one, and a catalog is a
 * file's entries, whatever its format (catalog.ts, formats/). Both directions pair lines with entries in merge.ts.
 * Sources and translations are written in the notation of notation.ts, where a placeholder is code between braces.
 *
 * These invariants hold throughout:
 * - Extracting loses no translation or note. An entry whose line is gone is kept as obsolete, and a file that cannot be
 *   read is left as it is.
 * - In a PO or CSV file, only a placeholder can become code.
 * - A pack holds no translation that is marked as changed, and none is built from a file with an error.
 * - A fault in a translation is reported at its line and column in the translator's file.
 */
import { CompileError, type Diagnostic } from '../../compiler/diagnostics.ts';
import { SPEAKER_TAG } from '../../compiler/speakers.ts';
import { isFile, readBytes, writeAtomically } from '../shared/files.ts';
import type { Project } from '../project/project.ts';
import { annotate } from './annotate.ts';
import type { WriteOptions } from './catalog.ts';
import { storyLines } from './lines.ts';
import { merge } from './merge.ts';
import { TranslationFile } from './translation-file.ts';

export interface ExtractOptions extends WriteOptions {
  /** The tag that says who speaks. */
  readonly speakerTag?: string;
}

export interface Extraction {
  readonly counts: Readonly<Record<'translated' | 'changed' | 'untranslated' | 'obsolete', number>>;
  readonly diagnostics: readonly Diagnostic[];
}

export function extract(project: Project, path: string, options: ExtractOptions = {}): Extraction {
  const scripts = new Map(project.files.map(({ name, parsed }) => [name, parsed]));
  const lines = annotate(storyLines(project.build()), scripts, options.speakerTag ?? SPEAKER_TAG);
  const file = new TranslationFile(path, isFile(path) ? readBytes(path) : new Uint8Array(), project.settings.encoding);
  // Writing would replace the header's charset, and make a wrong guess final.
  if (file.isAmbiguous) throw new CompileError(file.diagnostics.map((each) => ({ ...each, severity: 'error' })));
  const { catalog } = file;
  const { rows, obsolete } = merge(catalog.select?.(lines) ?? lines, catalog.entries);
  // The file's own name for its language stays, unless another language is asked for.
  const language = options.language ?? (catalog.language ? undefined : file.language);
  writeAtomically(path, catalog.write(rows, obsolete, { ...options, language }));

  const done = rows.filter(({ entry }) => entry?.translation);
  const changed = done.filter(({ entry }) => entry?.changed).length;
  return {
    counts: {
      translated: done.length - changed,
      changed,
      untranslated: rows.length - done.length,
      obsolete: obsolete.length,
    },
    diagnostics: file.diagnostics,
  };
}
