/** One look at a whole file, to learn which library names it leaves alone and which may therefore become jumps. */
import { type Inlinable, INLINABLE } from '../../vm/code/inlinable.ts';
import { type Block, type CallNode, calleeName, childrenOf, type Node, parametersOf } from '../tree.ts';

const namesOf = (...meanings: Inlinable[]): string[] =>
  [...INLINABLE].filter(([, meaning]) => meanings.includes(meaning)).map(([name]) => name);

/** These share a flag, so either all of them are inlined or none. */
export const CONDITIONALS: ReadonlySet<string> = new Set(namesOf('if', 'else if', 'else', 'while'));
/** Library functions that look at the very scope of their call. */
export const SCOPE_READERS: ReadonlySet<string> = new Set([...CONDITIONALS, 'defined', 'défini']);
const QUOTE_TAKERS = ['>_', '_=_'];
const QUOTING_OPERATORS = namesOf('_&_', '_|_', '_#_', '_=_');
const ATTACHED_BLOCK = ['attached block', 'bloc attaché'];
const RESUMING = ['resuming', 'en reprise'];

export class InliningFacts {
  /** Some call in the file may be a conditional, look at its scope or define variables, under a name that does not say so. */
  readonly hidesConditionals: boolean;
  readonly hidesScopeReaders: boolean;
  readonly hidesDefinitions: boolean;
  /** Any call on a line may ask for its block. */
  readonly asksForBlocks: boolean;
  /** It may call functions of other files. */
  readonly loadsFiles: boolean;
  /** Writing a text may give something else than nil. */
  readonly redefinesWriting: boolean;
  /** An operator may be a function that gives a return value. */
  readonly operatorsMayReturn: boolean;
  /** `>` or `=` may get a quote that was written for another operator. */
  passesQuotes = false;

  private readonly mentioned = new Set<string>();
  /** Names used other than by calling them. */
  private readonly escaped = new Set<string>();
  private readonly notInlined = new Set<string>();
  /** Something counts the calls in progress, or reads the flag from a quote, and so would notice jumps. */
  private needsRealConditionals = false;

  constructor(file: Block, noInline: boolean | readonly string[] = false) {
    for (const name of noInline === true ? INLINABLE.keys() : noInline || []) this.notInlined.add(name);
    this.visitBlock(file);
    const escapes = (names: Iterable<string>): boolean => [...names].some((name) => this.escaped.has(name));
    const mentions = (...names: string[]): boolean => names.some((name) => this.mentioned.has(name));

    this.hidesConditionals = escapes(CONDITIONALS);
    this.hidesScopeReaders = escapes(SCOPE_READERS);
    this.hidesDefinitions = escapes(['import', '_=_']);
    this.asksForBlocks = mentions(...ATTACHED_BLOCK);
    this.loadsFiles = mentions('load', 'import');
    this.redefinesWriting = mentions('_->_', '_!');
    this.operatorsMayReturn = mentions('keep return', 'préserver retour');
    this.passesQuotes ||= escapes(QUOTE_TAKERS);
    this.needsRealConditionals ||=
      this.hidesConditionals ||
      escapes([...ATTACHED_BLOCK, ...RESUMING]) ||
      [...CONDITIONALS, ...QUOTING_OPERATORS].some((name) => this.notInlined.has(name));
    if (this.needsRealConditionals) for (const name of CONDITIONALS) this.notInlined.add(name);
  }

  /** The library function that a name surely means throughout the file, if it is one that can be inlined. */
  inlinable(name: string | undefined): Inlinable | undefined {
    return name === undefined || this.notInlined.has(name) ? undefined : INLINABLE.get(name);
  }

  private visitBlock(lines: Block): void {
    for (const { expression, block } of lines) {
      this.visit(expression, false);
      if (block) this.visitBlock(block);
    }
  }

  private visit(node: Node, inQuote: boolean): void {
    if (node.kind === 'call') return this.visitCall(node, inQuote, false);
    if (node.kind === 'name') this.escaped.add(node.name);
    if (node.kind === 'name' || node.kind === 'symbol') this.mentioned.add(node.name);
    if (node.kind === 'symbol') this.rebind(node.name);
    if (node.kind !== 'function') return childrenOf(node).forEach((child) => this.visit(child, inQuote));
    for (const { name, check, default: fallback } of parametersOf(node)) {
      this.rebind(name);
      if (check) this.visit(check, inQuote);
      if (fallback?.kind === 'call') this.visitCall(fallback, false, true);
      else if (fallback) this.visit(fallback, false);
    }
    this.visit(node.body, false);
  }

  private visitCall(node: CallNode, inQuote: boolean, isDefault: boolean): void {
    const name = calleeName(node);
    const [first, second] = node.args.map((arg) => arg.value) as (Node | undefined)[];
    if (name === undefined) this.visit(node.callee, inQuote);
    else {
      this.mentioned.add(name);
      if (name === '_=_' && first?.kind === 'quote') this.rebindTarget(first.body);
      if (QUOTE_TAKERS.includes(name) && first?.kind !== 'quote') this.passesQuotes = true;
      if (name === '_._' && node.assigned && second?.kind === 'string') this.rebind(String(second.pieces[0]));
      const givesLevel = node.args.some((arg) => (arg.name ?? 'level') === 'level');
      const countsLevels = ATTACHED_BLOCK.includes(name)
        ? givesLevel || !isDefault
        : RESUMING.includes(name) && givesLevel;
      if (countsLevels || (inQuote && CONDITIONALS.has(name))) this.needsRealConditionals = true;
    }
    for (const { value } of node.args) this.visit(value, inQuote || name === '>_' || name === '_->_');
    if (node.assigned) this.visit(node.assigned, inQuote);
  }

  private rebindTarget(target: Node): void {
    if (target.kind === 'name') this.rebind(target.name);
    if (target.kind === 'tuple') target.items.forEach((item) => this.rebindTarget(item));
  }

  private rebind(name: string): void {
    if (INLINABLE.has(name)) this.notInlined.add(name);
  }
}
