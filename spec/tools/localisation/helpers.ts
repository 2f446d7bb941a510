import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { po } from 'gettext-parser';
import Papa from 'papaparse';
import { createState, type Program, type State } from '../../../index.ts';
import { extract, type ExtractOptions } from '../../../tools/localisation/extract.ts';
import { buildPack } from '../../../tools/localisation/pack.ts';
import type { Config } from '../../../tools/project/config.ts';
import { Project } from '../../../tools/project/project.ts';
import { folderWith, writeFiles } from '../../support/command.ts';

/** A project in a scratch folder, with a writer and a translator at work on it. */
export function studio(script: string, config: Config = {}) {
  const root = folderWith({ 'main.ans': script });
  const project = () => new Project(join(root, 'main.ans'), { ...config, root });
  const read = (name: string) => readFileSync(join(root, name), 'utf8');
  const write = (name: string, content: string | Uint8Array) => writeFiles(root, { [name]: content });
  const rows = (name: string) =>
    Papa.parse<Record<string, string>>(read(name), { header: true, skipEmptyLines: true }).data;

  return {
    root,
    read,
    write,
    rows,
    story: () => project().build(),
    extract: (name: string, options?: ExtractOptions) => extract(project(), join(root, name), options).counts,

    /** Fills in translations by source, as an editor for the format would. */
    translate(name: string, translations: Record<string, string>) {
      if (name.endsWith('.po')) {
        const table = po.parse(read(name));
        for (const message of Object.values(table.translations).flatMap(Object.values)) {
          if (Object.hasOwn(translations, message.msgid)) message.msgstr = [translations[message.msgid]];
        }
        return write(name, po.compile(table, { foldLength: 0 }));
      }
      const column = Object.keys(rows(name)[0]).find((heading) => heading.startsWith('translation'))!;
      const filled = rows(name).map((row) => ({ ...row, [column]: translations[row.source] ?? row[column] }));
      write(name, Papa.unparse(filled));
    },

    build(name: string, more: Config = {}) {
      const story = project().build();
      const { pack, diagnostics } = buildPack(story, join(root, name), { ...config, ...more });
      const reports = diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
      return { pack, diagnostics, reports, shown: () => play(story, pack) };
    },
  };
}

export function start(story: Program, pack?: Program) {
  const state = createState().branch();
  if (pack) state.setLanguage(pack);
  state.run(story);
  return state;
}

/** Every line from here on, taking the first choice of each menu. */
export function linesOf(state: State) {
  const lines = [];
  for (let event = state.step(); event.type !== 'return'; event = state.step()) {
    if (event.type === 'error') throw event.error;
    if (event.type === 'text') lines.push(...event.lines);
    if (event.type !== 'choice') continue;
    lines.push(...event.choices);
    event.choose(0);
  }
  return lines;
}

export const play = (story: Program, pack?: Program) => linesOf(start(story, pack)).map(({ text }) => text);
