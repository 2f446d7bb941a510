/**
 * The resolver turns a file's core tree into the resolved tree of resolved.ts. It binds each name to a variable,
 * chooses the calls to inline, and decides which scopes are on the heap and which on the stack.
 *
 * Invariants:
 * - Nodes are visited in the order in which they run, so a name sees only the definitions that come before it.
 * - A scope is on the heap if anything but its routine's own instructions may see it, and then so are those around it.
 * - Inlining never changes what a script means. Where `InliningFacts` is unsure, a call stays a call.
 */
import { ASSIGNED, INSTRUCTIONS, Op, SymbolFlag } from '../../vm/code/instructions.ts';
import { factsOf, inEnglish } from '../../vm/code/library-facts.ts';
import { isLabel } from '../../vm/code/scenes.ts';
import { printBlock } from '../print.ts';
import { Mistake } from '../syntax/mistake.ts';
import { isBlockCall } from '../tree-utils.ts';
import {
  type Block,
  calleeName,
  type CallNode,
  type Node,
  type Position,
  type Statement,
  type SymbolNode,
} from '../tree.ts';
import { attach, type Attachment, mayPrintBlock } from './attachments.ts';
import { resolveControl } from './control.ts';
import { formOf } from './forms.ts';
import { CONDITIONALS, type InliningFacts } from './inlining-facts.ts';
import { resolveFunction, resolveQuote, resolveText, translationKeyOf } from './literals.ts';
import type { Expression, Line, Lines, SymbolLiteral } from './resolved.ts';
import { StaticScope } from './static-scope.ts';
import { choosesText, evaluationOf, labelOf, sceneDefinedBy } from './story-calls.ts';

const OPERATORS = new Map(
  Object.entries(INSTRUCTIONS).flatMap(([op, { operator }]) => (operator ? [[operator, Number(op) as Op]] : [])),
);

/** Operators and functions that take a symbol, and do not define it in the scope of their call. */
const SYMBOL_CONSUMERS = new Set(['_=_', '_._', 'for']);

/** The operand of `>` is compiled twice, as a getter and a setter, so each level of nesting doubles the code. */
const MOST_REPEATED_NODES = 200_000;

/**
 * Each function and quote stores its source for printing, so nesting repeats it. The limit is twice the largest file.
 */
const MOST_PRINTED_CHARACTERS = 2 ** 26;

export class Resolver {
  scope = new StaticScope();
  /** The block of the line being resolved. */
  attachment: Attachment | undefined;
  /** The names that were compiled to jumps. */
  readonly inlined = new Set<string>();
  /** Every anchor met so far, in order. The anchors of one line are a slice of this list. */
  private readonly anchors: string[] = [];
  private repeats = 0;
  private repeatedNodes = 0;
  private printedCharacters = 0;

  constructor(
    readonly facts: InliningFacts,
    readonly isAnselme1 = false,
  ) {}

  resolveBlock(block: Block): Lines {
    return this.inScope((scope) => ({ kind: 'lines', scope, lines: block.map((line) => this.resolveLabelled(line)) }));
  }

  resolve(node: Node): Expression {
    if (this.repeats > 1 && ++this.repeatedNodes > MOST_REPEATED_NODES) {
      throw new Mistake('too-complex', 'Too many > or unpacked tuples are nested in each other here.', node);
    }
    switch (node.kind) {
      case 'nil':
      case 'number':
      case 'flush':
        return node;
      case 'anchor':
        // Resuming at an anchor skips earlier definitions. A stack slot cannot mean "undefined", so use heap cells.
        this.scope.capture();
        this.anchors.push(node.name);
        return node;
      case 'string':
        return {
          kind: 'string',
          at: node,
          pieces: node.pieces.map((p) => (typeof p === 'string' ? p : this.resolve(p))),
        };
      case 'text':
        return resolveText(this, node);
      case 'translatable':
        this.scope.capture();
        return {
          kind: 'translatable',
          at: node.body,
          key: this.countPrinted(translationKeyOf(node), node),
          body: this.resolve(node.body),
        };
      case 'name':
        return { kind: 'get', at: node, variable: this.scope.resolve(node.name) };
      case 'symbol':
        return this.resolveSymbol(node);
      case 'tuple':
        return { kind: 'tuple', bare: node.bare, items: node.items.map((item) => this.resolve(item)) };
      case 'struct':
        return { kind: 'struct', at: node, items: node.items.map((item) => this.resolve(item)) };
      case 'function':
        return resolveFunction(this, node);
      case 'quote':
        return resolveQuote(this, node.body);
      case 'sequence':
        return this.inScope((scope) => ({
          kind: 'lines',
          scope,
          lines: node.statements.map((s) => this.resolvePart(s)),
        }));
      case 'call':
        return isBlockCall(node) ? this.runBlock(node) : (resolveControl(this, node) ?? this.resolveCall(node));
    }
  }

  /** Resolves code that does not always run when the code around it does. */
  resolveSkippable(node: Node): Expression {
    this.scope.skippable++;
    const resolved = this.resolve(node);
    this.scope.skippable--;
    return resolved;
  }

  /** Resolves code that is compiled a second time elsewhere, and counts it against `MOST_REPEATED_NODES`. */
  repeating<T>(resolve: () => T): T {
    this.repeats++;
    const resolved = resolve();
    this.repeats--;
    return resolved;
  }

  /** Counts printed code that the program will hold against `MOST_PRINTED_CHARACTERS`, and gives it back. */
  countPrinted(printed: string, at: Position): string {
    if ((this.printedCharacters += printed.length) <= MOST_PRINTED_CHARACTERS) return printed;
    throw new Mistake('too-complex', 'Too much code is nested in functions or texts here. Name the inner parts.', at);
  }

  resolveSymbol({ name, alias, exported, check }: SymbolNode): SymbolLiteral {
    const flags = (alias ? SymbolFlag.Alias : 0) | (exported ? SymbolFlag.Exported : 0);
    return { kind: 'symbol', name, flags, check: check && this.resolve(check) };
  }

  /** Resolves a run of the attached block, by `_` or by an inlined call. */
  runBlock(at: Position): Expression {
    const { attachment } = this;
    if (attachment && !attachment.isOffered) return this.resolveAttached(attachment);
    this.scope.capture();
    return { kind: 'operator', at, op: Op.RunBlock, operands: [] };
  }

  inScope<T>(resolve: (scope: StaticScope) => T): T {
    return this.within(new StaticScope(this.scope), resolve);
  }

  /** Resolves code that becomes a routine of its own. It captures the present scope, in or under which it will run. */
  inRoutine<T>(resolve: () => T): T {
    this.scope.capture();
    return this.within(new StaticScope(), resolve);
  }

  private within<T>(scope: StaticScope, resolve: (scope: StaticScope) => T): T {
    const outer = this.scope;
    const resolved = resolve((this.scope = scope));
    this.scope = outer;
    return resolved;
  }

  /** A jump seeks a label by a name of its own, so that it passes over mere mentions and over other scenes' labels. */
  private resolveLabelled(statement: Statement): Line {
    const firstAnchor = this.anchors.length;
    const line = this.resolveLine(statement);
    const label = labelOf(statement);
    if (label) {
      this.anchors.push(label);
      return { ...line, form: { ...line.form, name: label }, anchors: this.anchors.slice(firstAnchor) };
    }
    if (!line.anchors.some(isLabel) || !sceneDefinedBy(statement.expression)) return line;
    const anchors = this.anchors.splice(firstAnchor).filter((anchor) => !isLabel(anchor));
    for (const anchor of anchors) this.anchors.push(anchor);
    return { ...line, anchors };
  }

  private resolveLine(statement: Statement): Line {
    const outer = this.attachment;
    const { expression, block } = statement;
    const attachment = (this.attachment = block && attach(expression, block, this.facts));
    const firstAnchor = this.anchors.length;
    const line = this.resolvePart(statement);
    this.attachment = outer;
    if (!attachment?.isOffered) return line;
    const offered = {
      body: this.within(new StaticScope(), () => this.resolveAttached(attachment)),
      printed: mayPrintBlock(expression, this.facts) ? this.countPrinted(printBlock(attachment.block), expression) : '',
      isReplacement: calleeName(expression) === '_->_',
    };
    if (attachment.anchors.length > 0) this.scope.capture();
    return { ...line, offered, anchors: this.anchors.slice(firstAnchor) };
  }

  private resolvePart(statement: Statement): Line {
    const { expression: node, block } = statement;
    const firstAnchor = this.anchors.length;
    let expression = this.resolve(node);
    if (!block && (node.kind === 'text' || node.kind === 'translatable' || choosesText(node, this.facts))) {
      const givesNil = node.kind === 'text' && !this.facts.redefinesWriting;
      expression = { kind: 'auto-call', at: node, value: expression, givesNil };
    }
    return { at: node, expression, form: formOf(statement), anchors: this.anchors.slice(firstAnchor) };
  }

  private resolveAttached({ block, anchors }: Attachment): Lines {
    const firstAnchor = this.anchors.length;
    const lines = this.resolveBlock(block);
    for (const anchor of this.anchors.slice(firstAnchor)) anchors.push(anchor);
    return lines;
  }

  private resolveCall(node: CallNode): Expression {
    const name = calleeName(node);
    const names = [...node.args.map((arg) => arg.name ?? ''), ...(node.assigned ? [ASSIGNED] : [])];
    const op = OPERATORS.get(name ?? '');
    const isOperator = op !== undefined && names.length === INSTRUCTIONS[op].pops && !names.some(Boolean);
    const callee = isOperator ? undefined : this.resolve(node.callee);
    const evaluation = evaluationOf(node, this.facts);
    const resolve = (value: Node): Expression => (evaluation ? this.resolveSkippable(value) : this.resolve(value));
    const args = node.args.map(({ value }, i) =>
      value.kind === 'quote' ? resolveQuote(this, value.body, name, name === '_->_' && i === 1) : resolve(value),
    );
    if (node.assigned) args.push(this.resolve(node.assigned));
    this.noteCall(node, isOperator);
    return callee
      ? { kind: 'call', at: node, callee, args, names, evaluation, writesLine: factsOf(name).writes === 'line' }
      : { kind: 'operator', at: node, op: op!, operands: args };
  }

  /** Lets the function being called see as much of this scope as it may need. */
  private noteCall(node: CallNode, isOperator: boolean): void {
    const { scope, facts } = this;
    const name = calleeName(node) ?? '';
    const mayTakeBlock = this.attachment?.isOffered === true;
    if (mayTakeBlock) scope.capture();
    if (isOperator) return;
    if (facts.mayReadScope(name)) scope.capture();
    // Another file may have given `else` a new name, so any call that can take the block counts as reading the flag.
    if (CONDITIONALS.has(name) || mayTakeBlock) scope.flagReaders++;
    // It may have renamed `import` too. A symbol among the arguments is the sign of such a call.
    const getsSymbol = !SYMBOL_CONSUMERS.has(inEnglish(name)) && node.args.some(({ value }) => holdsSymbol(value));
    if (factsOf(name).scope === 'defines' || getsSymbol || facts.hidesDefinitions) scope.open();
  }
}

function holdsSymbol(node: Node): boolean {
  return node.kind === 'symbol' || (node.kind === 'tuple' && node.items.some((item) => item.kind === 'symbol'));
}
