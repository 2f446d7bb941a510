/**
 * Builds the `SemanticModel`. It walks a story in the order of evaluation, and opens the scopes that running it would.
 */
import { argument, isBlockCall, literalString, unquoted } from '../../compiler/tree-utils.ts';
import {
  type Block,
  calleeName,
  type CallNode,
  childrenOf,
  type FunctionNode,
  type NameNode,
  type Node,
  parametersOf,
  type SymbolNode,
} from '../../compiler/tree.ts';
import { factsOf, inEnglish } from '../../vm/code/library-facts.ts';
import { findBlockConsumers, isChoice } from './block-consumers.ts';
import { Includes } from './includes.ts';
import {
  type Call,
  type Definition,
  type Line,
  type Loop,
  type Reference,
  type Routine,
  Scope,
  SemanticModel,
  type Site,
  type StoryFile,
  type ValueUse,
} from './model.ts';
import type { NameFacts } from './name-facts.ts';
import { leftCallOf } from './nodes.ts';
import type { PredefinedNames } from './predefined-names.ts';

const SCRIPT_NAMES = new Set(['current checkpoint', 'run', 'reached', 'check', 'checkpoint']);
const TAKE_CONDITION = new Set(['if', 'else if', 'while']);
const FLUSHING = new Set(['break', 'return', 'merge branch', 'checkpoint']);
/** `:@x` or `f.:x` in a string, which a function of the game may run as code. */
const DEFINITION_IN_STRING = /(?::&?@|\.:&?)\$?([^\n=(:;,)\]]+)/g;

/** The site of a block. A file is a block without a line. */
type BlockSite = Omit<Site, 'line'> & { readonly line?: Line };

/** Every field is there from the start, since a site is copied for each line and copies of one shape are fast. */
// prettier-ignore
const TOP = {
  line: undefined, loop: undefined, tagging: undefined,
  isOptional: false, isSkippable: false, isCondition: false, isQuoted: false, isTranslation: false,
};

export class ScopeBuilder {
  readonly model = new SemanticModel();
  private moment = 0;
  /** The scope of the exports of the main file and the included ones, which all files see. */
  private readonly root = new Scope(undefined);
  private exports = this.root;
  private readonly includes: Includes;
  private readonly visited = new Map<StoryFile, { routine: Routine; lines: Line[] }>();

  constructor(
    private readonly files: readonly StoryFile[],
    private readonly predefined: PredefinedNames,
    private readonly facts: NameFacts,
  ) {
    this.includes = new Includes(files, (name) => this.libraryName(name, this.root) !== undefined);
    for (const file of this.includes.untimed) this.file(file, true);
    for (const file of files) this.file(file, file !== files[0]);
    for (const file of files) this.model.files.set(file, this.visited.get(file)!);
    for (const [call, file] of this.includes.targets) this.model.includes.set(call, file);
  }

  /** Visits a file, unless that has been done. One that `runsLater` sees every export, wherever it is defined. */
  private file(file: StoryFile, runsLater: boolean): void {
    if (this.visited.has(file)) return;
    const { root, exports } = this;
    const scope = runsLater ? new Scope(root, true) : root;
    const routine: Routine = { kind: 'file', site: undefined, scope, start: ++this.moment, end: 0 };
    const visited = { routine, lines: [] as Line[] };
    this.visited.set(file, visited);
    this.exports = this.includes.storyWide.has(file) ? root : scope;
    visited.lines = this.block(file.tree, { ...TOP, file, scope, routine }, 'dropped');
    this.exports = exports;
    routine.end = ++this.moment;
  }

  /** Visits an included file where it runs, so that a use of its exports above that line is seen to come too soon. */
  private include({ node, site }: Call): void {
    const file = this.includes.targets.get(node);
    const isTimed = file && file !== this.files[0] && !this.includes.untimed.has(file);
    if (isTimed) this.file(file, site.routine.scope.runsLater);
  }

  private block(block: Block, outer: BlockSite, lastValueUse: ValueUse): Line[] {
    const scope = new Scope(outer.scope);
    const libraryName = (name: string): string | undefined => this.libraryName(name, scope);
    return block.map((statement, i) => {
      const { expression } = statement;
      const blockConsumers = statement.block ? findBlockConsumers(expression, libraryName) : [];
      const line: Line = { statement, parent: outer.line, blockConsumers, children: undefined };
      const site = { ...outer, line, scope, isOptional: false, isSkippable: false, isCondition: false };
      const valueUse = i === block.length - 1 ? lastValueUse : 'dropped';
      this.model.lines.push({ node: expression, site, moment: ++this.moment, valueUse });
      this.statement(expression, site, valueUse, !statement.block);
      if (statement.block && !line.children) this.attached({ ...site, isQuoted: true }, 'kept');
      return line;
    });
  }

  /** Visits the block of the line, unless that has been done. */
  private attached(site: Site, valueUse: ValueUse): void {
    const { line } = site;
    if (!line.statement.block || line.children) return;
    // With several consumers, the block runs in several scopes. Only one is analysed, so it counts as quoted.
    line.children = this.block(
      line.statement.block,
      line.blockConsumers.length > 1 ? { ...site, isQuoted: true } : site,
      valueUse,
    );
  }

  private statement(node: Node, site: Site, valueUse: ValueUse, writes: boolean): void {
    if (node.kind === 'text') this.text(node, site, valueUse, writes);
    else this.node(node, site, node.kind === 'translatable' ? 'kept' : valueUse);
  }

  private node(node: Node, site: Site, valueUse: ValueUse = 'kept'): void {
    switch (node.kind) {
      case 'name':
        return this.refer(node, site, { access: 'read' });
      case 'call':
        return this.chain(node, site, valueUse);
      case 'text':
        return this.text(node, site, valueUse, false);
      case 'function':
        return this.routine('function', node, site, (inner) => this.function(node, site, inner, inner.routine));
      case 'quote':
        return this.quote(node.body, { ...site, isOptional: true, isQuoted: true });
      case 'sequence': {
        const inner = { ...site, scope: new Scope(site.scope), isOptional: false };
        const last = node.statements.at(-1);
        for (const part of node.statements)
          this.statement(part.expression, inner, part === last ? valueUse : 'dropped', true);
        return;
      }
      case 'flush':
        return this.flush(site);
      case 'anchor':
        return void this.model.anchors.push({ node, site, moment: ++this.moment });
      case 'symbol':
        this.model.dynamicNames.add(node.name);
        break;
      case 'string':
        for (const [, name] of literalString(node)?.matchAll(DEFINITION_IN_STRING) ?? [])
          this.model.dynamicNames.add(name.trim());
    }
    for (const child of childrenOf(node)) this.node(child, site);
  }

  private text(node: Node, site: Site, valueUse: ValueUse, isWritten: boolean): void {
    for (const child of childrenOf(node)) this.node(child, site);
    this.model.texts.push({ node, site, moment: ++this.moment, valueUse, isWritten });
    if (isWritten) this.flush(site);
  }

  private flush({ loop }: Site): void {
    if (loop) loop.lastFlush = Math.max(loop.lastFlush, ++this.moment);
  }

  private quote(body: Node, site: Site): void {
    if (body.kind === 'name') this.refer(body, site, { access: 'either' });
    else if (body.kind === 'tuple') for (const item of body.items) this.quote(item, site);
    else this.node(body, site);
  }

  private routine(kind: Routine['kind'], node: Node, site: Site, visit: (inner: Site) => void): void {
    const routine: Routine = { kind, site, scope: new Scope(site.scope, true), start: ++this.moment, end: 0 };
    this.model.routines.set(node, routine);
    visit({ ...site, routine, scope: routine.scope, loop: undefined, isOptional: false });
    routine.end = ++this.moment;
  }

  private function(node: FunctionNode, outer: Site, inner: Site, valueUse: ValueUse): void {
    const site = { ...inner, scope: new Scope(inner.scope) };
    for (const { check } of parametersOf(node)) if (check) this.node(check, outer);
    for (const parameter of parametersOf(node)) {
      if (parameter.default) this.node(parameter.default, { ...site, isOptional: true, isSkippable: true });
      this.define(parameter.name, { kind: 'parameter', node: parameter, site });
    }
    this.node(node.body, site, valueUse);
  }

  /** Visits `a + b + c` from its innermost call, so that a long chain takes no stack. */
  private chain(outermost: CallNode, site: Site, valueUse: ValueUse): void {
    const calls: CallNode[] = [];
    for (let call: CallNode | undefined = outermost; call && !this.model.calls.has(call); call = leftCallOf(call)) {
      calls.push(call);
      // A block consumer visits its own first argument, so that a condition is marked as one throughout.
      if (site.line.blockConsumers.includes(call)) break;
    }
    for (const call of calls.reverse()) this.call(call, site, call === outermost ? valueUse : 'kept');
  }

  private call(node: CallNode, site: Site, valueUse: ValueUse): void {
    const library = this.libraryName(calleeName(node) ?? '', site.scope);
    const call: Call = { node, site, moment: ++this.moment, valueUse, library };
    if (isBlockCall(node)) this.attached(site, valueUse);
    else if (node.callee.kind === 'name') this.refer(node.callee, site, { access: 'read', call });
    else this.node(node.callee, site);

    if (node.assigned || !this.specialForm(call)) {
      const inner = library && TAKE_CONDITION.has(library) ? { ...site, isCondition: true } : site;
      for (const [i, { value }] of node.args.entries()) this.node(value, i === 0 ? inner : site);
      if (node.assigned) this.node(node.assigned, site);
    }
    if (site.line.blockConsumers.includes(node) && !site.line.children) this.consumedBlock(call);
    if (library === 'include') this.include(call);
    if (library === 'checkpoint') site.scope.checkpoints.push(call);
    if (library && (FLUSHING.has(library) || factsOf(library).evaluation === 'after flush')) this.flush(site);
    this.model.calls.set(node, call);
  }

  /** Visits the block of a line as the call that takes it will run it. */
  private consumedBlock({ node, site, library, valueUse }: Call): void {
    if (library === 'while' || library === 'menu') {
      return this.attached(
        { ...site, loop: { lastFlush: library === 'menu' ? Infinity : 0, isMenu: library === 'menu' } },
        valueUse,
      );
    }
    if (factsOf(library).flag) return this.attached(site, valueUse);
    const isReply = isChoice(library) || library === 'fallback choice';
    const kind = isReply ? 'choice' : library === 'checkpoint' || library === 'storylet' ? library : 'block';
    const mayUseValue = kind === 'block' && this.predefined.get(calleeName(node) ?? '')?.origin !== 'clock';
    this.routine(kind, node, site, (inner) => this.attached(inner, mayUseValue ? 'kept' : 'dropped'));
  }

  /** Visits the arguments of a library function that does more than take their values. False if it is no such call. */
  private specialForm(call: Call): boolean {
    const { node, site, library } = call;
    if (node.args.some(({ name }) => name !== undefined)) return false;
    const args = node.args.map(({ value }) => value);
    const [first, second] = args as (Node | undefined)[];
    if (second?.kind === 'quote' && this.quotingOperator(call, args[0], second.body)) return true;

    if (library === '_=_' && first?.kind === 'quote' && second) {
      this.node(second, site);
      this.assign(first.body, site, second);
    } else if (library === '>_' && first?.kind === 'quote') {
      this.routine('function', node, site, (inner) => this.quote(first.body, inner));
    } else if (library === 'import' && second && symbolsOf(second)) {
      this.node(args[0], site);
      for (const symbol of symbolsOf(second)!) this.defineSymbol(symbol, site, { kind: 'import', value: first });
    } else if (library === 'for' && first?.kind === 'symbol' && second && hasLiteralBody(call, 2)) {
      this.for(call, first, second);
    } else if (library === 'script' && first && hasLiteralBody(call, 1)) {
      this.node(first, site);
      this.routine('script', node, site, (inner) => {
        for (const name of SCRIPT_NAMES) this.define(name, { kind: 'given', node, site: inner });
        this.body(call, 1, inner, 'dropped');
      });
    } else return false;
    return true;
  }

  private quotingOperator(call: Call, left: Node, right: Node): boolean {
    const { site, valueUse, library } = call;
    if (library === '_->_') {
      // The original is only compared with other code.
      this.node(right, { ...site, scope: new Scope(site.scope), isTranslation: true, isOptional: true });
      return true;
    }
    if (library !== '_#_' && library !== '_&_' && library !== '_|_') return false;
    this.node(left, site);
    const isSkippable = !site.isCondition || this.model.truthOf(left) !== undefined;
    this.node(
      right,
      library === '_#_' ? { ...site, tagging: call } : { ...site, isOptional: true, isSkippable },
      valueUse,
    );
    return true;
  }

  private for(call: Call, symbol: SymbolNode, items: Node): void {
    this.node(items, call.site);
    const loop: Loop = { lastFlush: 0 };
    const site = { ...call.site, scope: new Scope(call.site.scope), loop, isOptional: false };
    this.defineSymbol(symbol, site, { kind: 'loop', loop });
    const body = argument(call.node, 2);
    if (body) this.node(body, site);
    else this.attached(site, call.valueUse);
  }

  /** Visits the function literal at that index of the arguments, or else the attached block. */
  private body({ node, site }: Call, index: number, inner: Site, valueUse: ValueUse): void {
    const body = argument(node, index);
    if (body?.kind === 'function') this.function(body, site, inner, valueUse);
    else this.attached(inner, valueUse);
  }

  /** `value` is undefined for the elements of a tuple. */
  private assign(target: Node, site: Site, value?: Node): void {
    if (target.kind === 'symbol') this.defineSymbol(target, site, { kind: value ? 'plain' : 'part', value });
    else if (target.kind === 'name') this.refer(target, site, { access: 'write', value });
    else if (target.kind === 'tuple') for (const item of target.items) this.assign(item, site);
    else this.node(target, site);
  }

  private defineSymbol(symbol: SymbolNode, site: Site, rest: Pick<Definition, 'kind' | 'value' | 'loop'>): void {
    if (symbol.check) this.node(symbol.check, site);
    if (site.isTranslation && site.isOptional) this.model.dynamicNames.add(symbol.name);
    for (let scope = site.scope; symbol.exported && scope !== this.exports; scope = scope.parent!) {
      const local = scope.variables.get(symbol.name);
      if (local) this.model.extendedByExports.add(local);
    }
    this.define(symbol.name, { ...rest, node: symbol, symbol, site }, symbol.exported ? this.exports : site.scope);
  }

  private define(name: string, definition: Omit<Definition, 'moment'>, scope = definition.site.scope): void {
    let variable = scope.variables.get(name);
    if (!variable) {
      scope.variables.set(name, (variable = { name, scope, definitions: [] }));
      this.model.variables.push(variable);
    }
    variable.definitions.push({ ...definition, moment: ++this.moment });
  }

  private refer(
    node: NameNode,
    site: Site,
    { access, value, call }: Pick<Reference, 'access' | 'value' | 'call'>,
  ): void {
    const library = this.libraryName(node.name, site.scope);
    // `x += 1` holds one node twice, and so counts as a write alone: it does not make `x` used.
    this.model.references.set(node, { node, site, moment: ++this.moment, access, value, call, library });
    // A script whose body is not written on the spot defines its names in a function written elsewhere.
    if (node.name === 'script' && (call ? !isPlainScript(call) : library)) {
      for (const name of SCRIPT_NAMES) this.model.dynamicNames.add(name);
    }
  }

  /**
   * The English name of the library's variable, if `name` surely means it. Later definitions do not count: names bind
   * early.
   */
  private libraryName(name: string, from: Scope): string | undefined {
    const isOfScript = SCRIPT_NAMES.has(name);
    const origin = this.predefined.get(name)?.origin;
    const isKnown = isOfScript || origin === 'library' || (origin === 'fallback' && !this.facts.declared.has(name));
    if (!isKnown || this.facts.changed.has(name)) return undefined;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (variable) return variable.definitions[0].kind === 'given' ? name : undefined;
    }
    return isOfScript ? undefined : inEnglish(name);
  }
}

function symbolsOf(node: Node): SymbolNode[] | undefined {
  const items = node.kind === 'tuple' ? node.items : [unquoted(node)];
  return items.every((item) => item.kind === 'symbol') ? [...(items as SymbolNode[])] : undefined;
}

/** Whether the body is written on the spot: as a function literal at that index of the arguments, or as the block. */
function hasLiteralBody({ node }: Call, index: number): boolean {
  return node.args.length === index || (node.args.length === index + 1 && argument(node, index)?.kind === 'function');
}

function isPlainScript(call: Call): boolean {
  const { node, library } = call;
  return library === 'script' && node.args.every(({ name }) => name === undefined) && hasLiteralBody(call, 1);
}
