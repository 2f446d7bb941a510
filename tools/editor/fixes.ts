/** Turns the fixes of a diagnostic into edits. */
import type { Diagnostic, Fix } from '../../compiler/diagnostics.ts';
import { parses } from '../../compiler/syntax/partial.ts';
import { indentationAt } from '../../compiler/syntax/spacing.ts';
import { excerpt } from '../shared/wording.ts';
import { closeBrackets, closeString, endOfCode } from './closers.ts';
import type { Edit, SourceText, Span } from './text.ts';

export interface QuickFix extends Edit {
  readonly title: string;
}

export function quickFixesOf(text: SourceText, diagnostic: Diagnostic): QuickFix[] {
  const offset = text.offsetOf(diagnostic);
  const given = (diagnostic.fixes ?? []).flatMap((fix) => quickFixOf(text, offset, fix) ?? []);
  const closing = closingOf(text, offset, diagnostic);
  return closing ? [{ ...closing, title: `Add the missing ${closing.text}` }, ...given] : given;
}

/** The parser knows only what is open, and not where it should end. */
function closingOf(text: SourceText, offset: number, { code, fixes }: Diagnostic): Edit | undefined {
  if (code === 'unclosed-bracket') return closeBrackets(text, offset);
  return code === 'unclosed-string' && !fixes ? closeString(text, offset) : undefined;
}

function quickFixOf(text: SourceText, offset: number, { place, old = '', code }: Fix): QuickFix | undefined {
  const line = text.lineAround(offset);
  const source = text.slice(line);
  const indentation = indentationAt(source, 0);
  const shown = `"${excerpt(code)}"`;
  switch (place) {
    case 'line': {
      if (code === '')
        return {
          start: line.start,
          end: Math.min(line.end + 1, text.content.length),
          text: '',
          title: 'Delete this line',
        };
      // Advice translates a line's form, and may leave another language's expression in it.
      const lines = indentation + code.replaceAll('\n\t', `\n${indentationUnder(text, line)}`);
      return parses(code) ? { ...line, text: lines, title: `Write ${shown}` } : undefined;
    }
    case 'above':
      return {
        start: line.start,
        end: line.start,
        text: `${indentation}${code}\n`,
        title: `Put ${shown} above this line`,
      };
    case 'end': {
      const end = endOfCode(text, line);
      return { start: end, end, text: code, title: `Add ${code.trim()} at the end of the line` };
    }
    default: {
      const column = offset - line.start;
      const index = source.includes(old, column) ? source.indexOf(old, column) : source.lastIndexOf(old, column);
      const title = !old ? `Insert ${shown}` : !code ? `Remove "${old}"` : `Change "${excerpt(old)}" to ${shown}`;
      return index < 0
        ? undefined
        : { start: line.start + index, end: line.start + index + old.length, text: code, title };
    }
  }
}

/** That of the line's block, or else one more step of the kind that the file uses. */
function indentationUnder({ content }: SourceText, line: Span): string {
  const own = indentationAt(content, line.start);
  const next = /^[ \t]*(?=\S)/m.exec(content.slice(line.end))?.[0] ?? '';
  return next.length > own.length ? next : own + (/^[ \t]+(?=\S)/m.exec(content)?.[0] ?? '\t');
}
