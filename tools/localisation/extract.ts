/** Writes a story's lines for translators, keeping what the file holds already. */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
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
  const lines = annotate(storyLines(project.build()), scripts, options.speakerTag ?? 'speaker');
  const file = new TranslationFile(path, isFile(path) ? readBytes(path) : new Uint8Array(), project.settings.encoding);
  const { catalog } = file;
  const { rows, obsolete } = merge(catalog.select?.(lines) ?? lines, catalog.entries);
  writeAtomically(path, catalog.write(rows, obsolete, { ...options, language: options.language ?? file.language }));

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
