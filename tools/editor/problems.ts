/** Gives a diagnostic the whole range that it is about, where the compiler and the checks give its start. */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { eachNode } from '../../compiler/tree-utils.ts';
import { childrenOf, type Node } from '../../compiler/tree.ts';
import { type QuickFix, quickFixesOf } from './fixes.ts';
import { manualLinkOf } from './manual.ts';
import type { Script } from './script.ts';
import { isName, spanOf } from './syntax.ts';
import type { SourceText, Span } from './text.ts';

export interface Problem extends Span, Pick<Diagnostic, 'code' | 'severity' | 'message'> {
  /** Its section of the manual. */
  readonly link: string;
  readonly fixes: readonly QuickFix[];
}

/** These are about a line as a whole. */
// prettier-ignore
const OF_LINES = new Set([
  'missing-bar', 'foreign-syntax', 'unreachable-code', 'unindented-reply', 'runs-before-choice', 'merged-menus',
  'bad-indentation', 'unknown-code',
]);
/** These are about what is open from there on. */
const OF_RESTS = new Set(['unclosed-string', 'unclosed-comment', 'unclosed-bracket']);
/** These are about a name, whatever follows it. */
const OF_NAMES = new Set(['undefined-name', 'unused-variable', 'already-defined', 'hidden-variable', 'french-name']);
const WORDS = /^(?:[\p{L}\p{M}\d']+(?:[ .][\p{L}\p{M}\d']+)*|\\?.)/u;

export function problemOf(script: Script, diagnostic: Diagnostic): Problem {
  return { ...problemIn(script.text, diagnostic), ...spanFor(script, diagnostic) };
}

/** For a file without tokens, such as a config. It marks a name, a sign or a string. */
export function problemIn(text: SourceText, diagnostic: Diagnostic): Problem {
  const { code, severity, message } = diagnostic;
  const start = text.offsetOf(diagnostic);
  const line = text.lineAround(start);
  const rest = text.slice({ start, end: line.end });
  const length = (/^"[^"]*"/.exec(rest) ?? WORDS.exec(rest))?.[0].length;
  // A mistake at the end of a line marks its last character, since an empty range is hard to see.
  const last = /.$/u.exec(text.slice(line))?.[0].length ?? 0;
  const span = length ? { start, end: start + length } : { start: start - last, end: start };
  return { ...span, code, severity, message, link: manualLinkOf(code), fixes: quickFixesOf(text, diagnostic) };
}

function spanFor(script: Script, diagnostic: Diagnostic): Span | undefined {
  const { syntax, text } = script;
  const { code } = diagnostic;
  const start = text.offsetOf(diagnostic);
  const line = syntax.lineAt(start);
  const token = syntax.tokenOf(diagnostic);
  const rest = text.slice({ start, end: text.lineAround(start).end }).trimEnd();
  const isLineStart = line !== undefined && start <= syntax.codeOf(line).start;
  if (rest && (OF_RESTS.has(code) || (OF_LINES.has(code) && isLineStart))) return { start, end: start + rest.length };
  if (OF_LINES.has(code) && line?.cut === undefined && token && !isName(token)) return syntax.codeOf(line!);
  if (!token || !line?.expression) return undefined;

  if (code === 'decimal-comma') return numberAround(text, start);
  if (code === 'missing-sign') return widestFrom(script, line.expression, start);
  const name = syntax.nameOf(token);
  if (name && OF_NAMES.has(code)) return spanOf(name);
  const node = script.errors.includes(diagnostic) ? undefined : outermostAt(line.expression, diagnostic);
  const span = (node && syntax.spanOfNode(node)) ?? (token.type === 'piece' ? undefined : spanOf(name ?? token));
  return span && span.end > span.start ? span : undefined;
}

function numberAround(text: SourceText, offset: number): Span | undefined {
  const line = text.lineAround(offset);
  const numbers = Array.from(text.slice(line).matchAll(/\d(?:[.,]?\d)*/g), ({ 0: digits, index }) => ({
    start: line.start + index,
    end: line.start + index + digits.length,
  }));
  return numbers.find(({ end }) => end > offset);
}

/** The outermost expression that starts at an offset. An operator's node has the position of its sign. */
function widestFrom({ syntax }: Script, root: Node, start: number): Span | undefined {
  for (let nodes: readonly Node[] = [root]; nodes.length > 0;) {
    const holder = nodes
      .map((node) => ({ node, span: syntax.spanOfNode(node) }))
      .find(({ span }) => span && span.start <= start && start < span.end);
    if (!holder || holder.span!.start === start) return holder?.span;
    nodes = childrenOf(holder.node);
  }
  return undefined;
}

function outermostAt(root: Node, { line, column }: Diagnostic): Node | undefined {
  let found: Node | undefined;
  eachNode(root, (node) => {
    if (node.line === line && node.column === column) found ??= node;
  });
  return found;
}
