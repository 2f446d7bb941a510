// The manual is the one source of the library's documentation. This copies what an editor shows of it into
// tools/editor/manual-index.json: the words on each name of the library, and the place of each diagnostic code.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const LIBRARY_PAGES = ['library', 'writers-library', 'flow', 'timers', 'localisation', 'projects', 'language'];
const USE = /^(?:\w+!)?([a-z][a-z ]*)(?:[([{!].*)?$/;
/** The headings of a table's last column that a cell reads well without. */
const PLAIN_HEADINGS = ['Result', 'Meaning', 'Does'];

/** The tables and paragraphs of a page, each with the link to its section. */
function blocksOf(page) {
  const text = readFileSync(`docs/${page}.md`, 'utf8').replaceAll('\r\n', '\n');
  let link = `${page}.md`;
  return text
    .replace(/^```[^]*?^```/gm, '')
    .split(/\n{2,}/)
    .map((block) => {
      const heading = /^#{2,} (.*)/.exec(block)?.[1];
      if (heading)
        link = `${page}.md#${heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')}`;
      const lines = block.trim().split('\n');
      const rows = lines[0].startsWith('|') ? lines.map(cellsOf) : undefined;
      return { link, heading, rows, paragraph: rows || heading ? undefined : lines.join(' ') };
    });
}

const cellsOf = (line) =>
  line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll('\\|', '|'));
const withoutLinks = (text) => text.replace(/(?<!`[a-z]*)\[([^\]]+)\]\([^)]*\)/g, '$1');
const asSentence = (text) =>
  withoutLinks(text)
    .replace(/^[a-z]/, (first) => first.toUpperCase())
    .replace(/\.?$/, '.');
const codeIn = (text) => Array.from(text.matchAll(/`([^`]+)`/g), ([, code]) => code);
const namesIn = (text) => [...new Set(codeIn(text).flatMap((code) => USE.exec(code)?.[1] ?? []))];

/** A table of the library has a column of French names, or lists the names of a script. */
function entriesOfTable({ rows: [headings, , ...rows], link }) {
  if (headings[1] !== 'French' && rows[0][0] !== '`run`') return [];
  const lead = PLAIN_HEADINGS.includes(headings.at(-1)) ? '' : `${headings.at(-1)} `;
  return rows.flatMap((cells) =>
    namesIn(cells[0]).map((name) => ({ name, usage: cells[0], text: asSentence(lead + cells.at(-1)), link })),
  );
}

/** A name without a row has the paragraph that starts with a call of it, or else a sentence that shows one. */
function entriesOfParagraph({ paragraph, link }) {
  return paragraph.split(/(?<=\.) (?=[A-Z`])/).flatMap((sentence, i) =>
    namesIn(sentence).flatMap((name) => {
      const isCall = new RegExp(`\`${name}[([!]`).test(sentence);
      const opens = i === 0 && sentence.startsWith(`\`${name}`);
      const rank = opens ? 0 : sentence.startsWith(`\`${name}`) ? 1 : isCall ? 2 : 3;
      return isCall || /`[a-z]+\(/.test(sentence)
        ? { name, text: withoutLinks(opens ? paragraph : sentence), link, rank }
        : [];
    }),
  );
}

const blocks = LIBRARY_PAGES.flatMap(blocksOf);
const names = new Map();
for (const { name, ...entry } of blocks.filter(({ rows }) => rows).flatMap(entriesOfTable)) {
  names.set(name, [...(names.get(name) ?? []), entry]);
}
const told = blocks.filter(({ paragraph }) => paragraph).flatMap(entriesOfParagraph);
for (const { name, text, link } of told.sort((a, b) => a.rank - b.rank)) {
  if (!names.has(name)) names.set(name, [{ text, link }]);
}

// A code's own section in check.md wins over a row in a table.
const pages = readdirSync('docs').flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
const codes = new Map();
for (const { link, heading, rows = [] } of [...pages.sort(), 'check'].flatMap(blocksOf)) {
  const listed = rows[0]?.[0] === 'Code' ? rows.flatMap(([cell]) => codeIn(cell)) : [];
  for (const code of [heading ?? '', ...listed]) if (/^[a-z]+(-[a-z]+)+$/.test(code)) codes.set(code, link);
}

const index = { names: [...names].map(([name, entries]) => ({ name, entries })), codes: Object.fromEntries(codes) };
writeFileSync('tools/editor/manual-index.json', JSON.stringify(index));
