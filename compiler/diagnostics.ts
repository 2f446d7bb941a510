/** What the compiler tells a writer about a file, and how that is shown. */

/** The codes of the mistakes found while reading a file, each with its severity. docs/check.md explains them. */
export const DIAGNOSTIC_CODES = {
  'file-too-large': 'error',
  'binary-file': 'error',
  'invalid-encoding': 'error',
  'unknown-encoding': 'error',
  'missing-bar': 'error',
  'foreign-syntax': 'error',
  'typeset-character': 'error',
  'unclosed-string': 'error',
  'unclosed-comment': 'error',
  'unclosed-bracket': 'error',
  'unexpected-bracket': 'error',
  'invalid-character': 'error',
  'curly-quotes': 'error',
  'missing-value': 'error',
  'missing-operator': 'error',
  'missing-name': 'error',
  'invalid-parameter': 'error',
  'invalid-signature': 'error',
  'duplicate-argument': 'error',
  'double-assignment': 'error',
  'bad-indentation': 'error',
  'no-break-space': 'error',
  'too-deep': 'error',
  'too-complex': 'error',
  'too-many-errors': 'error',
  'invalid-definition': 'error',
  'wrong-dialect': 'error',
} as const;

export type DiagnosticCode = keyof typeof DIAGNOSTIC_CODES;

export interface Diagnostic {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file: string;
  readonly line: number;
  /** Counts code points from 1. */
  readonly column: number;
  readonly sourceLine?: string;
  /** What an editor can offer, where the message says what to write. */
  readonly fixes?: readonly Fix[];
}

/** An edit to the line of a diagnostic. */
export interface Fix {
  /** `code` replaces the whole line, goes on a line above it, or goes at its end. Otherwise it replaces `old`. */
  readonly place?: 'line' | 'above' | 'end';
  /** Its first occurrence from the diagnostic's column on, or else the last before. Without it, `code` is inserted. */
  readonly old?: string;
  /** In a whole line, a line break and a tab start a line that is indented under it. */
  readonly code: string;
}

export interface FormatOptions {
  /** Use ANSI colours. */
  readonly color?: boolean;
}

export class CompileError extends Error {
  override readonly name = 'CompileError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n\n'));
    this.diagnostics = diagnostics;
  }
}

/** Fills in `sourceLine` from the decoded source, where it is missing. */
export function withSourceLines(diagnostics: readonly Diagnostic[], sourceText: string): Diagnostic[] {
  const lines = diagnostics.length > 0 ? sourceText.split('\n') : [];
  return diagnostics.map((each) => ({ ...each, sourceLine: each.sourceLine ?? lines[each.line - 1] }));
}

const ANSI = { place: '1', error: '1;31', warning: '1;33', gutter: '2' };

export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { code, severity, message, file, line, column, sourceLine } = diagnostic;
  const paint = (style: keyof typeof ANSI, text: string): string =>
    options.color ? `\x1b[${ANSI[style]}m${text}\x1b[0m` : text;

  const place = paint('place', `${sanitize(file)}:${line}:${column}:`);
  const heading = `${place} ${paint(severity, `${severity}[${code}]:`)} ${sanitize(message)}`;
  if (sourceLine === undefined) return heading;

  const [before, after] = excerpt(sourceLine, column);
  const gutter = (label: string): string => paint('gutter', ` ${label.padStart(String(line).length)} |`);
  const caret = ' '.repeat(displayWidth(before)) + paint(severity, '^');
  return `${heading}\n${gutter(String(line))} ${before}${after}\n${gutter('')} ${caret}`;
}

/** How many code points of a long line are shown on each side of the caret. */
const EXCERPT_RADIUS = 70;

/** The visible part of a line, cut in two at the column. */
function excerpt(line: string, column: number): [before: string, after: string] {
  let caret = 0;
  for (let passed = 1; passed < column && caret < line.length; passed++) {
    caret += (line.codePointAt(caret) ?? 0) > 0xffff ? 2 : 1;
  }
  // A code point is at most two units, so these slices hold more than is shown whenever the line does.
  const units = 2 * EXCERPT_RADIUS + 2;
  const before = [...line.slice(Math.max(0, caret - units), caret)];
  const after = [...line.slice(caret, caret + units)];
  return [
    (before.length > EXCERPT_RADIUS ? '…' : '') + sanitize(before.slice(-EXCERPT_RADIUS).join('')),
    sanitize(after.slice(0, EXCERPT_RADIUS).join('')) + (after.length > EXCERPT_RADIUS ? '…' : ''),
  ];
}

/** Keeps a file's content from driving the terminal or reordering the line. Tabs get a known width. */
function sanitize(text: string): string {
  return text.replaceAll('\t', '    ').replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
const EAST_ASIAN_WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** The number of terminal cells that a text takes. */
function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const segment of graphemesOf(text)) {
    if (!ZERO_WIDTH.test(segment)) width += EMOJI.test(segment) || EAST_ASIAN_WIDE.test(segment) ? 2 : 1;
  }
  return width;
}

/** Without `Intl.Segmenter`, code points stand in, which only misplaces a caret after a joined emoji. */
function graphemesOf(text: string): string[] {
  if (!globalThis.Intl?.Segmenter) return [...text];
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}
