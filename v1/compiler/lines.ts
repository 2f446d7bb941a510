/**
 * Lowers the lines of a function's body.
 *
 * A checkpoint becomes an anchor, so that a resumed call jumps to the line of each block that leads to it. Those lines
 * must not be evaluated on the way, so they ask the runtime whether the call is *seeking*, or has *resumed* under them.
 */
import { nameNode, nilNode, prefix } from '../../compiler/syntax/desugar.ts';
import type { Block, Node, Statement } from '../../compiler/tree.ts';
import { tagLineOf } from '../names/definitions.ts';
import { LOCAL_SIGN } from '../names/operations.ts';
import type { Expression, Line, LineOf } from '../syntax/tree.ts';
import { lowerEffect, lowerTags, lowerTest, lowerValue } from './expressions.ts';
import {
  and,
  call,
  define,
  lambda,
  literal,
  not,
  operation,
  or,
  quote,
  runBlock,
  withTags,
  writtenAs,
} from './nodes.ts';
import type { Place } from './place.ts';
import type { Routines } from './routines.ts';

/** Holds the value of a return line while its children run. */
const RESULT = `${LOCAL_SIGN}(result)`;

export class LineLowering {
  constructor(
    private readonly routines: Routines,
    private readonly place: Place,
    /** The tags of the tag lines between the function and these lines, outermost first. */
    private readonly tagLines: readonly Node[] = [],
  ) {}

  block(lines: readonly Line[]): Statement[] {
    const beforeElse = linesBeforeElse(lines);
    return lines.flatMap((line) =>
      this.routines.checked(withSource(this.line(line, beforeElse.has(line)), line), line),
    );
  }

  private line(line: Line, setsFlag: boolean): Statement | undefined {
    const { place } = this;
    switch (line.kind) {
      case 'flush':
        return { expression: { kind: 'flush', line: line.line, column: line.column } };
      case 'text': {
        const text = lowerValue(place, line.body);
        return {
          expression: isWords(line.body) ? text : and(operation('line', [], line), operation('say', [text], line)),
        };
      }
      case 'choice':
        return this.choice(line);
      case 'condition':
        if (line.test && line.children.length === 0 && !setsFlag) return { expression: lowerEffect(place, line.test) };
        return this.withChildren(line, call('if', [this.test(line)], line));
      case 'else':
        return this.withChildren(
          line,
          line.test ? call('else if', [quote(this.test(line))], line) : call('else', [], line),
        );
      case 'loop':
        return this.loop(line);
      case 'tag':
        return this.tag(line);
      case 'return':
        return this.return(line);
      case 'checkpoint':
        return this.checkpoint(line);
      default:
        return void this.routines.hoist(place, line);
    }
  }

  private choice(line: LineOf<'choice'>): Statement {
    const choice = prefix('*', lowerValue(this.place, line.body), line);
    const offer = isWords(line.body) ? choice : and(operation('offers', [], line), choice);
    const expression = this.checkpointsUnder(line) ? or(operation('resume choice', [], line), offer) : offer;
    return line.children.length > 0 ? this.withChildren(line, expression) : { expression };
  }

  /** A condition that leads to the checkpoint being sought is entered although this is false. */
  private test(line: LineOf<'condition' | 'else' | 'loop'>): Node {
    const test = line.test ? lowerTest(this.place, line.test) : literal(1, line);
    return this.checkpointsUnder(line) && line.kind !== 'loop' ? and(not(operation('seeking', [], line)), test) : test;
  }

  /** A loop that a call has resumed in does not turn again. */
  private loop(line: LineOf<'condition' | 'else' | 'loop'>): Statement {
    const resumed = this.hasResumedUnder(line);
    const test = resumed ? or(operation('seeking', [], line), and(not(resumed), this.test(line))) : this.test(line);
    return this.withChildren(line, call('while', [lambda([], test)], line));
  }

  private tag(line: LineOf<'tag'>): Statement {
    const tags = lowerTags(this.place, line.items, line);
    const depth = literal(this.tagLines.length, line);
    const current = this.checkpointsUnder(line) ? or(operation('resumed tags', [depth], line), tags) : tags;
    const block = new LineLowering(this.routines, this.place, [...this.tagLines, tags]).block(line.children);
    return { expression: withTags(current, runBlock(line)), block };
  }

  /** A return line that a call has resumed under does not return. */
  private return(line: LineOf<'return'>): Statement {
    const value = line.value ? lowerValue(this.place, line.value) : nilNode(line);
    if (line.children.length === 0) return { expression: call('return', [value], line) };
    const resumed = this.hasResumedUnder(line);
    const leave = call('return', [nameNode(RESULT, line)], line);
    const block: Block = [
      { expression: define(RESULT, value, line) },
      ...this.block(line.children),
      { expression: resumed ? or(resumed, leave) : leave },
    ];
    return { expression: runBlock(line), block };
  }

  private checkpoint(line: Line): Statement {
    const { routines, tagLines } = this;
    const definition = this.place.file.definitions.get(line)!;
    const { name } = definition;
    const place = this.place.inside(definition);
    tagLines.forEach((tags, depth) => routines.addValue(place, tagLineOf(name, depth), tags));
    const complete = operation('complete', [place.activation(line)], line, [name]);
    const block: Block = [
      { expression: { kind: 'anchor', name, line: line.line, column: line.column } },
      ...new LineLowering(routines, place, tagLines).block(line.children),
      { expression: writtenAs(`(the end of ${line.source})`, and(complete, call('return', [], line))) },
    ];
    return { expression: and(operation('reach', [place.activation(line)], line, [name]), runBlock(line)), block };
  }

  private withChildren({ children }: Line, expression: Node): Statement {
    return { expression, block: this.block(children) };
  }

  private checkpointsUnder(line: Line): readonly string[] | undefined {
    return this.place.file.checkpointsUnder.get(line);
  }

  private hasResumedUnder(line: Line): Node | undefined {
    const checkpoints = this.checkpointsUnder(line);
    return checkpoints && operation('resumed', [], line, checkpoints);
  }
}

/** A lock file describes a statement by its code. It keeps the wording of a text apart, and puts that for `…`. */
function withSource(statement: Statement | undefined, line: Line): Statement | undefined {
  if (!statement) return undefined;
  const source = 'body' in line ? `${line.kind === 'choice' ? '> ' : ''}…${tailOf(line.body, line)}` : line.source;
  return { ...statement, expression: writtenAs(source, statement.expression) };
}

/** The source of a text line from its first `~` or `#`. */
function tailOf(body: Expression, { source, column }: Line): string {
  let first: Expression | undefined;
  for (let node: Expression | undefined = body; node; node = leftOf(node)) if (node.kind === 'infix') first = node;
  return first ? [...source].slice(first.column - column).join('') : '';
}

function leftOf(node: Expression): Expression | undefined {
  if (node.kind === 'series') return node.items[0];
  return node.kind === 'infix' ? node.left : node.kind === 'suffix' ? node.operand : undefined;
}

/** Whether a line has nothing to evaluate, so that one instruction can write it. */
function isWords(body: Expression): boolean {
  return body.kind === 'text' && body.pieces.every((piece) => typeof piece === 'string');
}

/** The lines of a block whose flag an else line reads. */
function linesBeforeElse(lines: readonly Line[]): Set<Line> {
  const tests = lines.filter((line) => 'test' in line);
  return new Set(tests.filter((_, i) => tests[i + 1]?.kind === 'else'));
}
