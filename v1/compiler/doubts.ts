/** Tells which errors of names may only follow from an error of syntax. Those are not reported. */
import { MAX_ERRORS } from '../../compiler/syntax/limits.ts';
import { allLines, lastLineOf, type Line, type Position } from '../syntax/tree.ts';
import type { StoryFile } from './story-file.ts';

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
const defines = ({ source }: Line): boolean => /^[:$§%]/.test(source);

export class Doubts {
  /** Whether the parser left lines out, which may define anything. */
  private hasGaps = false;
  /** The words of each definition that may be missing or in the wrong namespace. */
  private readonly heads: Set<string>[] = [];
  /** The definitions that did not parse. The lines under them have lost their namespace. */
  private readonly broken: { readonly file: StoryFile; readonly first: number; readonly last: number }[] = [];

  addFile(file: StoryFile): void {
    const { diagnostics, written } = file;
    if (diagnostics.length === 0) return;
    this.hasGaps ||= diagnostics.length >= MAX_ERRORS || diagnostics.some(({ code }) => code === 'too-deep');
    const isMisaligned = diagnostics.some(({ code }) => code === 'bad-indentation');
    for (const line of allLines(written).filter(defines)) {
      // The parser puts a condition in the place of a line with a mistake.
      const isBroken = line.kind === 'condition';
      if (isBroken) this.broken.push({ file, first: line.line, last: lastLineOf(line) });
      const head = line.source[0] === ':' ? line.source.split('=')[0] : line.source;
      if (isBroken || isMisaligned) this.heads.push(new Set(wordsOf(head)));
    }
  }

  /** An operator has no words, so any such definition may be one of its variants. */
  mayExplain(parts: readonly string[], file: StoryFile, { line }: Position): boolean {
    return (
      this.hasGaps ||
      this.broken.some((each) => each.file === file && each.first < line && line <= each.last) ||
      parts.map(wordsOf).some((words) => this.heads.some((head) => words.every((word) => head.has(word))))
    );
  }
}
