/** Explains why a name is undefined, and suggests the one that was meant. The VM and the static checks share it. */
import { codePointOf, falseOperatorIn, invisiblePattern, withoutInvisible, withoutLookalikes } from './characters.ts';

const LONGEST_COMPARED = 60;

export function explainUndefined(name: string, known: Iterable<string>): string {
  const others = [...known].filter((other) => other[0] !== '?' && other !== name);
  return `"${name}" is not defined${hintFor(name, others)}`;
}

function hintFor(name: string, known: readonly string[]): string {
  if (name === '_') return ': this line has no indented block under it';
  if (/^[“”„«‘’]/.test(name)) return ': curly quotes do not make a string; write it between straight ones (")';
  if (/^\s/.test(name)) return ': it starts with a no-break or other special space; indent with tabs or plain spaces';
  for (const [difference, fold, culprit] of FOLDS) {
    const twin = known.find((other) => fold(other) === fold(name));
    if (!twin) continue;
    const unshared = [...(name + twin)].filter((each) => name.split(each).length !== twin.split(each).length);
    return `; did you mean "${twin}"? They differ only in ${difference}${codeIn(unshared.join(''), culprit)}`;
  }
  const operator = falseOperatorIn(name);
  if (operator) return `: its ${operator} (${codePointOf(operator)}) only looks like ${withoutLookalikes(operator)}`;
  let closest: string | undefined;
  let allowed = Math.min(3, Math.ceil(name.length / 3), name.length - 1);
  for (const other of name.length > LONGEST_COMPARED ? [] : known) {
    const edits = Math.abs(other.length - name.length) > allowed ? Infinity : distance(name, other);
    if (edits > allowed) continue;
    closest = other;
    allowed = edits - 1;
  }
  const invisible = codeIn(name, invisiblePattern);
  const hint = closest ? `; did you mean "${closest}"?` : '';
  return invisible ? `: it holds an invisible character${invisible}${hint}` : hint;
}

/** The number of the first character that matches, in parentheses, or '' if none does. */
function codeIn(text: string, pattern?: () => RegExp): string {
  const found = pattern && text.match(pattern());
  return found ? ` (${codePointOf(found[0])})` : '';
}

/** Ways in which two names can nearly match. `fold` removes the difference, and `culprit` finds what cannot be seen. */
const FOLDS: [difference: string, fold: (name: string) => string, culprit?: () => RegExp][] = [
  ['Unicode normalisation (the same letters, encoded differently)', (name): string => name.normalize()],
  ['case', (name): string => name.normalize().toLowerCase()],
  ['spacing', (name): string => name.normalize().replace(/\s/g, ''), (): RegExp => /[^\S ]/],
  ['an invisible character', (name): string => withoutInvisible(name).trim(), invisiblePattern],
  ['case and spacing', (name): string => name.normalize().replace(/\s/g, '').toLowerCase()],
  ['a look-alike character', withoutLookalikes, (): RegExp => /[^ -~]/u],
];

/** The edit distance, counting insertions, deletions, replacements and swaps of neighbours. */
export function distance(a: string, b: string): number {
  const rows: number[][] = [[...Array(b.length + 1).keys()]];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const diagonal = isSwap ? rows[i - 2][j - 2] : rows[i - 1][j - 1];
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, a[i - 1] === b[j - 1] ? rows[i - 1][j - 1] : diagonal + 1);
    }
  }
  return rows[a.length][b.length];
}
