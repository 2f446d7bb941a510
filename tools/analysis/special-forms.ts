/** How the library's functions run their blocks and their quoted arguments, and which variables they define. */
import { argument, unquoted } from '../../compiler/tree-utils.ts';
import { calleeName, type FunctionNode, type Node, type SymbolNode } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import { isChoice } from './block-consumers.ts';
import { type Call, type Definition, type Loop, Scope, type Site, type ValueUse } from './model.ts';
import { hasLiteralBody } from './nodes.ts';
import { type Recorder, SCRIPT_NAMES } from './recorder.ts';

/** Visits the code inside a special form. */
export interface Visitor {
  node(node: Node, site: Site, valueUse?: ValueUse): void;
  quote(body: Node, site: Site): void;
  attached(site: Site, valueUse: ValueUse): void;
  function(node: FunctionNode, outer: Site, inner: Site, valueUse: ValueUse): void;
}

export class SpecialForms {
  constructor(
    private readonly visitor: Visitor,
    private readonly recorder: Recorder,
  ) {}

  /** Visits the block of a line as the call that takes it will run it. */
  visitBlock({ node, site, library, valueUse }: Call): void {
    if (library === 'while' || library === 'menu') {
      return this.visitor.attached(
        { ...site, loop: { lastFlush: library === 'menu' ? Infinity : 0, isMenu: library === 'menu' } },
        valueUse,
      );
    }
    if (factsOf(library).flag) return this.visitor.attached(site, valueUse);
    const isReply = isChoice(library) || library === 'fallback choice';
    const kind = isReply ? 'choice' : library === 'checkpoint' || library === 'storylet' ? library : 'block';
    const mayUseValue = kind === 'block' && this.recorder.predefined.get(calleeName(node) ?? '')?.origin !== 'clock';
    this.recorder.routine(kind, node, site, (inner) => this.visitor.attached(inner, mayUseValue ? 'kept' : 'dropped'));
  }

  /** Visits the arguments of a library function that does more than take their values. False if it is no such call. */
  visitArguments(call: Call): boolean {
    const { node, site, library } = call;
    if (node.args.some(({ name }) => name !== undefined)) return false;
    const args = node.args.map(({ value }) => value);
    const [first, second] = args as (Node | undefined)[];
    if (second?.kind === 'quote' && this.quotingOperator(call, args[0], second.body)) return true;

    if (library === '_=_' && first?.kind === 'quote' && second) {
      this.visitor.node(second, site);
      this.assign(first.body, site, second);
    } else if (library === '>_' && first?.kind === 'quote') {
      this.recorder.routine('function', node, site, (inner) => this.visitor.quote(first.body, inner));
    } else if (library === 'import' && second && symbolsOf(second)) {
      this.visitor.node(args[0], site);
      for (const symbol of symbolsOf(second)!) this.defineSymbol(symbol, site, { kind: 'import', value: first });
    } else if (library === 'for' && first?.kind === 'symbol' && second && hasLiteralBody(node, 2)) {
      this.for(call, first, second);
    } else if (library === 'script' && first && hasLiteralBody(node, 1)) {
      this.visitor.node(first, site);
      this.recorder.routine('script', node, site, (inner) => {
        for (const name of SCRIPT_NAMES) this.recorder.define(name, { kind: 'given', node, site: inner });
        this.body(call, 1, inner, 'dropped');
      });
    } else return false;
    return true;
  }

  private quotingOperator(call: Call, left: Node, right: Node): boolean {
    const { site, valueUse, library } = call;
    if (library === '_->_') {
      // The original is only compared with other code.
      this.visitor.node(right, { ...site, scope: new Scope(site.scope), isTranslation: true, isOptional: true });
      return true;
    }
    if (library !== '_#_' && library !== '_&_' && library !== '_|_') return false;
    this.visitor.node(left, site);
    const isSkippable = !site.isCondition || this.recorder.model.truthOf(left) !== undefined;
    this.visitor.node(
      right,
      library === '_#_' ? { ...site, tagging: call } : { ...site, isOptional: true, isSkippable },
      valueUse,
    );
    return true;
  }

  private for(call: Call, symbol: SymbolNode, items: Node): void {
    this.visitor.node(items, call.site);
    const loop: Loop = { lastFlush: 0 };
    const site = { ...call.site, scope: new Scope(call.site.scope), loop, isOptional: false };
    this.defineSymbol(symbol, site, { kind: 'loop', loop });
    const body = argument(call.node, 2);
    if (body) this.visitor.node(body, site);
    else this.visitor.attached(site, call.valueUse);
  }

  /** Visits the function literal at that index of the arguments, or else the attached block. */
  private body({ node, site }: Call, index: number, inner: Site, valueUse: ValueUse): void {
    const body = argument(node, index);
    if (body?.kind === 'function') this.visitor.function(body, site, inner, valueUse);
    else this.visitor.attached(inner, valueUse);
  }

  /** `value` is undefined for the elements of a tuple. */
  private assign(target: Node, site: Site, value?: Node): void {
    if (target.kind === 'symbol') this.defineSymbol(target, site, { kind: value ? 'plain' : 'part', value });
    else if (target.kind === 'name') this.recorder.refer(target, site, { access: 'write', value });
    else if (target.kind === 'tuple') for (const item of target.items) this.assign(item, site);
    else this.visitor.node(target, site);
  }

  private defineSymbol(symbol: SymbolNode, site: Site, rest: Pick<Definition, 'kind' | 'value' | 'loop'>): void {
    if (symbol.check) this.visitor.node(symbol.check, site);
    if (site.isTranslation && site.isOptional) this.recorder.model.dynamicNames.add(symbol.name);
    for (let scope = site.scope; symbol.exported && scope !== this.recorder.exports; scope = scope.parent!) {
      const local = scope.variables.get(symbol.name);
      if (local) this.recorder.model.extendedByExports.add(local);
    }
    this.recorder.define(
      symbol.name,
      { ...rest, node: symbol, symbol, site },
      symbol.exported ? this.recorder.exports : site.scope,
    );
  }
}

function symbolsOf(node: Node): SymbolNode[] | undefined {
  const items = node.kind === 'tuple' ? node.items : [unquoted(node)];
  return items.every((item) => item.kind === 'symbol') ? [...(items as SymbolNode[])] : undefined;
}
