/** Mistakes in how a file is typed, which its tree no longer shows: indentation and backslashes. */
import { hasNoCode, logicalLines } from '../../../compiler/syntax/logical-lines.ts';
import type { Token } from '../../../compiler/syntax/tokens.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { counted } from '../../shared/wording.ts';
import { changing, type Finding, oneSitePerFile } from './rule.ts';

/** An escape of a letter or a digit that gives only that character. */
const NEEDLESS_ESCAPE = /\\(?![nt])[a-zA-Z0-9]/;

/** A tab and a space each count as one step, so lines that mix them may not nest the way that they look. */
export function* mixedIndentation(analysis: Analysis): Iterable<Finding> {
  for (const site of oneSitePerFile(analysis)) {
    const { text } = site.file;
    if (!/^[ \p{DI}]*\t/mu.test(text) || !/^[\t\p{DI}]* /mu.test(text)) continue;
    // The first line of each open block, outermost first. One that was reported is no measure for the lines after it.
    const open: { indentation: string; line: number; isReported: boolean }[] = [];
    for (const { indentation, tokens } of logicalLines(text)) {
      if (hasNoCode(tokens)) continue;
      let closed: (typeof open)[number] | undefined;
      while (open.length > 0 && open.at(-1)!.indentation.length > indentation.length) closed = open.pop();
      const around = open.at(-1);
      const other = [around, closed].find(
        (each) => each && !each.isReported && !areConsistent(each.indentation, indentation),
      );
      if (around?.indentation.length !== indentation.length)
        open.push({ indentation, line: tokens[0].line, isReported: other !== undefined });
      if (!other) continue;
      const message =
        `This line is indented with ${describe(indentation)}, and line ${other.line} with ` +
        `${describe(other.indentation)}. Each counts as one step, so this line is ` +
        `${relation(indentation.length - other.indentation.length)} that one. Indent both in the same way.`;
      yield { code: 'mixed-indentation', at: { node: tokens[0], site }, message, isCertain: true };
    }
  }
}

function areConsistent(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}

function describe(indentation: string): string {
  const runs = indentation.match(/\t+| +/g) ?? [];
  return runs.map((run) => counted(run.length, run[0] === ' ' ? 'space' : 'tab')).join(' and ');
}

function relation(steps: number): string {
  return steps === 0 ? 'level with' : steps > 0 ? 'inside the block of' : 'outside the block that holds';
}

/** Backslashes that vanish, as in a Windows path or in an escape of another language such as `\u00e9`. */
export function* unknownEscapes(analysis: Analysis): Iterable<Finding> {
  for (const site of oneSitePerFile(analysis)) {
    const { text } = site.file;
    if (!NEEDLESS_ESCAPE.test(text)) continue;
    const isNeedless = ({ type, value, offset }: Token): boolean =>
      type === 'piece' && value !== '' && NEEDLESS_ESCAPE.test(text.slice(offset, offset + 2));
    for (const { tokens } of logicalLines(text)) {
      const escape = tokens.find(isNeedless);
      if (!escape) continue;
      const message =
        `\\${escape.value} is no escape, and gives just "${escape.value}". Write \\\\ for a backslash, / between ` +
        'folders, and any other character as itself.';
      yield {
        code: 'unknown-escape',
        at: { node: escape, site },
        message,
        fixes: changing('\\', '\\\\', ''),
        isCertain: true,
      };
    }
  }
}
