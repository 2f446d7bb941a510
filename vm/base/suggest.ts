/** Words for an undefined name, which the VM and the static checks share. */

const LONGEST_COMPARED = 60;

export function explainUndefined(name: string, known: Iterable<string>): string {
  return `"${name}" is not defined${hintFor(
    name,
    [...known].filter((other) => other[0] !== '?' && other !== name),
  )}`;
}

function hintFor(name: string, known: readonly string[]): string {
  if (name === '_') return ': this line has no indented block under it';
  if (/^[“”„«‘’]/.test(name)) return ': curly quotes do not make a string; write it between straight ones (")';
  if (/^\s/.test(name)) return ': it starts with a no-break or other special space; indent with tabs or plain spaces';
  for (const [difference, fold] of FOLDS) {
    const twin = known.find((other) => fold(other) === fold(name));
    if (twin) return `; did you mean "${twin}"? They differ only in ${difference}`;
  }
  let closest: string | undefined;
  let allowed = Math.min(3, Math.ceil(name.length / 3), name.length - 1);
  for (const other of name.length > LONGEST_COMPARED ? [] : known) {
    const edits = Math.abs(other.length - name.length) > allowed ? Infinity : distance(name, other);
    if (edits > allowed) continue;
    closest = other;
    allowed = edits - 1;
  }
  return closest ? `; did you mean "${closest}"?` : '';
}

const FOLDS: [string, (name: string) => string][] = [
  ['Unicode normalisation (the same letters, encoded differently)', (name): string => name.normalize()],
  ['case', (name): string => name.normalize().toLowerCase()],
  ['spacing', (name): string => name.normalize().replace(/\s/g, '')],
  ['case and spacing', (name): string => name.normalize().replace(/\s/g, '').toLowerCase()],
];

/** Insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}
