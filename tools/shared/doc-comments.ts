/** Doc comments: the `///` comments above a line, which are meant for a reader who does not see the script. */

/** A line that is one comment and no code. A second `//` would end the comment. */
const COMMENT_LINE = /^[\s\p{DI}]*\/\/((?:(?!\/\/).)*)(?:\/\/[\s/]*)?$/su;

/**
 * The words of the `///` comments right above a line, which counts from 1, or '' if it has none. Ordinary comments may
 * stand among them, and a blank line ends them. The script need not parse.
 */
export function docCommentAbove(lines: readonly string[], line: number): string {
  const found: string[] = [];
  for (let index = line - 2; index >= 0; index--) {
    const comment = COMMENT_LINE.exec(lines[index] ?? '')?.[1];
    if (comment === undefined) break;
    if (comment[0] === '/') found.push(comment.slice(1).trim());
  }
  return found.reverse().join('\n').trim();
}
