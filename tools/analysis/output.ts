/** Finds what lines do to the buffer of text and choices, following the scenes that they call. */
import { argument, nodesOf, unquoted } from '../../compiler/tree-utils.ts';
import type { Node } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import { append } from '../shared/lists.ts';
import type { Analysis } from './analysis.ts';
import { isChoice } from './block-consumers.ts';
import { definingLines } from './labels.ts';
import type { Call, Line, Reference, Routine, Site } from './model.ts';

/** `flush` is anything that offers the waiting choices, or that might. */
export type Output = 'choice' | 'flush' | undefined;

/** The calls whose block runs on the spot, so that its choices join those around it. */
export const IN_PLACE: ReadonlySet<string> = new Set(['if', 'else if', 'else', 'once', 'for', '_#_']);
// prettier-ignore
const FLUSHING = new Set([
  'merge branch', 'checkpoint', 'menu', 'while', 'return', 'break', 'continue', 'error', 'load', 'from', 'play storylet',
  'include', 'cycle', 'next', 'random', 'call', 'glue',
]);
/** Bounds the recursion through scenes that call one another. */
const MAX_DEPTH = 300;
/** How many lines are searched from one place, so that a story of many menus does not take quadratic time. */
export const MOST_SEARCHED = 300;

export class Outputs {
  /** Every block of the story, the files' own included. */
  readonly blocks: (readonly Line[])[];
  private readonly sites = new Map<Line, Site>();
  private readonly calls = new Map<Line, Call[]>();
  private readonly references = new Map<Line, Reference[]>();
  private readonly known: Record<'first' | 'last', WeakMap<Line | readonly Line[], Output>> = {
    first: new WeakMap(),
    last: new WeakMap(),
  };
  private depth = 0;

  constructor(private readonly analysis: Analysis) {
    const { files, lines, calls, references } = analysis.model;
    for (const { site } of lines) this.sites.set(site.line, site);
    const runsWithLine = ({ line, routine }: Site): boolean => routine === this.siteOf(line).routine;
    for (const call of calls.values()) if (runsWithLine(call.site)) append(this.calls, call.site.line, call);
    for (const each of references.values()) if (runsWithLine(each.site)) append(this.references, each.site.line, each);
    const inner = lines.map(({ site }) => site.line.children).filter((block) => block !== undefined);
    this.blocks = [...[...files.values()].map((file) => file.lines), ...inner];
  }

  siteOf(line: Line): Site {
    return this.sites.get(line)!;
  }

  /** Those that run when the line does, which leaves out the ones in a function that it makes. */
  callsOn(line: Line): readonly Call[] {
    return this.calls.get(line) ?? [];
  }

  referencesOn(line: Line): readonly Reference[] {
    return this.references.get(line) ?? [];
  }

  /** The library function that takes the line's block, or else that the line calls. In `rich & *| Pay`, it is `*_`. */
  libraryOf({ blockConsumers, statement }: Line): string {
    const { calls } = this.analysis.model;
    const whole = calls.get(statement.expression);
    const last = whole?.library === '_&_' ? calls.get(unquoted(argument(whole.node, 1) ?? whole.node)) : whole;
    return calls.get(blockConsumers[0])?.library ?? last?.library ?? '';
  }

  isChoice(line: Line): boolean {
    return isChoice(this.libraryOf(line));
  }

  /** Whether a line has the player pick before it evaluates anything, as a jump or a text with inline words does. */
  waitsForPick(line: Line): boolean {
    const { calls } = this.analysis.model;
    const choosesWords = (node: Node): boolean =>
      factsOf(calls.get(node)?.library).evaluation?.startsWith('one') === true;
    const { evaluation, writes } = factsOf(this.libraryOf(line));
    if (evaluation === 'after flush') return true;
    const { expression } = line.statement;
    const written = (writes === 'line' && expression.kind === 'call' && argument(expression, 0)) || expression;
    if (written.kind === 'text') return nodesOf(written).some(choosesWords);
    return choosesWords(written) && nodesOf(written).some(({ kind }) => kind === 'text');
  }

  /** What a line adds a visit to: itself if it is a label, or else the lines that define the scenes that it calls. */
  placesEnteredBy(line: Line): Line[] {
    if (line.statement.expression.kind === 'anchor') return [line];
    return definingLines(this.callsOn(line).flatMap((call) => this.scenesOf(call)));
  }

  jumps(line: Line | undefined): boolean {
    return line !== undefined && factsOf(this.libraryOf(line)).jumps === true;
  }

  /** The lines that run as a part of this one: those of the scenes that it calls, and a block that runs in place. */
  linesRunBy(line: Line): readonly Line[] {
    const scenes = this.callsOn(line).flatMap((call) => this.scenesOf(call).map(({ site }) => site?.line));
    const blocks = [...scenes, ...(IN_PLACE.has(this.libraryOf(line)) ? [line] : [])].map(
      (each) => each?.children ?? [],
    );
    // A block that is given as it is keeps its place in `known`.
    return blocks.length === 1 ? blocks[0] : blocks.flat();
  }

  /** The choices that are waiting once a line has run, among its own and those of the lines that it runs. */
  choicesOf(line: Line): Line[] {
    const sinceFlush = (each: Line): readonly Line[] => {
      const lines = this.linesRunBy(each);
      return lines.slice(lines.findLastIndex((other) => this.of(other, 'last') === 'flush') + 1);
    };
    return reachedFrom([line], sinceFlush).filter((each) => this.isChoice(each));
  }

  /** What a line does to the buffer at its start, or at its end. */
  of(line: Line, end: 'first' | 'last'): Output {
    const known = this.known[end];
    if (known.has(line)) return known.get(line);
    if (this.depth === MAX_DEPTH) return 'flush';
    // The placeholder ends the search in a scene that calls itself.
    known.set(line, 'flush');
    this.depth++;
    known.set(line, this.ownOutput(line) ?? this.ofBlock(this.linesRunBy(line), end));
    this.depth--;
    return known.get(line);
  }

  ofBlock(lines: readonly Line[] = [], end: 'first' | 'last'): Output {
    const known = this.known[end];
    if (!known.has(lines)) {
      const hasOutput = (line: Line): boolean => this.of(line, end) !== undefined;
      const line = end === 'first' ? lines.find(hasOutput) : lines.findLast(hasOutput);
      known.set(lines, line && this.of(line, end));
    }
    return known.get(lines);
  }

  /** What a line does by itself, apart from the lines that it runs. */
  ownOutput(line: Line): Output {
    const { kind } = line.statement.expression;
    if (this.isChoice(line)) return 'choice';
    const mayFlush = kind === 'text' || kind === 'flush' || kind === 'sequence' || this.waitsForPick(line);
    return mayFlush || this.callsOn(line).some((call) => this.mayFlush(call)) ? 'flush' : undefined;
  }

  private mayFlush(call: Call): boolean {
    const { model, bindings, values } = this.analysis;
    const { node, library, valueUse } = call;
    const { writes, evaluation } = factsOf(library);
    if (library)
      return FLUSHING.has(library) || evaluation === 'after flush' || (writes === 'line' && node.args.length > 0);
    const reference = model.references.get(node.callee);
    const origin = reference && bindings.of(reference).predefined?.origin;
    if (origin) return origin !== 'host';
    const scenes = this.scenesOf(call);
    if (scenes.length > 0) return valueUse !== 'kept' && scenes.some(({ site }) => !site?.line.children);
    // `_` runs a block that is looked at anyway, and calling a collection only indexes it.
    const type = values.of(node.callee)?.type ?? 'function';
    return reference !== undefined
      ? /^(function|script|text)$/.test(type) && valueUse !== 'kept'
      : node.callee.kind !== 'name';
  }

  private scenesOf({ node }: Call): Routine[] {
    return this.analysis.values.routinesOf(node.callee);
  }
}

/** The given lines, and those that `inner` leads to from them. */
export function reachedFrom(lines: readonly Line[], inner: (line: Line) => readonly Line[]): Line[] {
  const found = new Set(lines);
  for (const line of found) {
    if (found.size >= MOST_SEARCHED) break;
    for (const each of inner(line).slice(0, MOST_SEARCHED)) found.add(each);
  }
  return [...found];
}

const OUTPUTS = new WeakMap<Analysis, Outputs>();

/** Several rules share one, and the analysis's other users never need it. */
export function outputsOf(analysis: Analysis): Outputs {
  return cached(OUTPUTS, analysis, () => new Outputs(analysis));
}
