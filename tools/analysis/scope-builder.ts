/**
 * Builds the `SemanticModel`. It walks a story in the order of evaluation, and opens the scopes that running it would.
 * special-forms.ts has the calls that it cannot treat as plain calls.
 */
import { isBlockCall, literalString } from '../../compiler/tree-utils.ts';
import {
  type Block,
  calleeName,
  type CallNode,
  childrenOf,
  type FunctionNode,
  type Node,
  parametersOf,
} from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import { findBlockConsumers } from './block-consumers.ts';
import { Includes } from './includes.ts';
import {
  type Call,
  type Line,
  type Routine,
  Scope,
  type SemanticModel,
  type Site,
  type StoryFile,
  type ValueUse,
} from './model.ts';
import type { NameFacts } from './name-facts.ts';
import { leftCallOf } from './nodes.ts';
import type { PredefinedNames } from './predefined-names.ts';
import { Recorder } from './recorder.ts';
import { SpecialForms, type Visitor } from './special-forms.ts';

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

export class ScopeBuilder implements Visitor {
  readonly model: SemanticModel;
  private readonly recorder: Recorder;
  private readonly forms: SpecialForms;
  private readonly includes: Includes;
  private readonly visited = new Map<StoryFile, { routine: Routine; lines: Line[] }>();

  constructor(
    private readonly files: readonly StoryFile[],
    predefined: PredefinedNames,
    facts: NameFacts,
  ) {
    this.recorder = new Recorder(predefined, facts);
    this.model = this.recorder.model;
    this.forms = new SpecialForms(this, this.recorder);
    this.includes = new Includes(files, (name) => this.recorder.libraryName(name, this.recorder.root) !== undefined);
    for (const file of this.includes.untimed) this.file(file, true);
    for (const file of files) this.file(file, file !== files[0]);
    for (const file of files) this.model.files.set(file, this.visited.get(file)!);
    for (const [call, file] of this.includes.targets) this.model.includes.set(call, file);
  }

  /** Visits a file, unless that has been done. One that `runsLater` sees every export, wherever it is defined. */
  private file(file: StoryFile, runsLater: boolean): void {
    if (this.visited.has(file)) return;
    const { root, exports } = this.recorder;
    const scope = runsLater ? new Scope(root, true) : root;
    const routine: Routine = { kind: 'file', site: undefined, scope, start: this.recorder.nextMoment(), end: 0 };
    const visited = { routine, lines: [] as Line[] };
    this.visited.set(file, visited);
    this.recorder.exports = this.includes.storyWide.has(file) ? root : scope;
    visited.lines = this.block(file.tree, { ...TOP, file, scope, routine }, 'dropped');
    this.recorder.exports = exports;
    routine.end = this.recorder.nextMoment();
  }

  /** Visits an included file where it runs, so that a use of its exports above that line is seen to come too soon. */
  private include({ node, site }: Call): void {
    const file = this.includes.targets.get(node);
    const isTimed = file && file !== this.files[0] && !this.includes.untimed.has(file);
    if (isTimed) this.file(file, site.routine.scope.runsLater);
  }

  private block(block: Block, outer: BlockSite, lastValueUse: ValueUse): Line[] {
    const scope = new Scope(outer.scope);
    const libraryName = (name: string): string | undefined => this.recorder.libraryName(name, scope);
    return block.map((statement, i) => {
      const { expression } = statement;
      const blockConsumers = statement.block ? findBlockConsumers(expression, libraryName) : [];
      const line: Line = { statement, parent: outer.line, blockConsumers, children: undefined };
      const site = { ...outer, line, scope, isOptional: false, isSkippable: false, isCondition: false };
      const valueUse = i === block.length - 1 ? lastValueUse : 'dropped';
      this.model.lines.push({ node: expression, site, moment: this.recorder.nextMoment(), valueUse });
      this.statement(expression, site, valueUse, !statement.block);
      if (statement.block && !line.children) this.attached({ ...site, isQuoted: true }, 'kept');
      return line;
    });
  }

  /** Visits the block of the line, unless that has been done. */
  attached(site: Site, valueUse: ValueUse): void {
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

  node(node: Node, site: Site, valueUse: ValueUse = 'kept'): void {
    switch (node.kind) {
      case 'name':
        return this.recorder.refer(node, site, { access: 'read' });
      case 'call':
        return this.chain(node, site, valueUse);
      case 'text':
        return this.text(node, site, valueUse, false);
      case 'function':
        return this.recorder.routine('function', node, site, (inner) =>
          this.function(node, site, inner, inner.routine),
        );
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
        return this.recorder.flush(site);
      case 'anchor':
        return void this.model.anchors.push({ node, site, moment: this.recorder.nextMoment() });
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
    this.model.texts.push({ node, site, moment: this.recorder.nextMoment(), valueUse, isWritten });
    if (isWritten) this.recorder.flush(site);
  }

  quote(body: Node, site: Site): void {
    if (body.kind === 'name') this.recorder.refer(body, site, { access: 'either' });
    else if (body.kind === 'tuple') for (const item of body.items) this.quote(item, site);
    else this.node(body, site);
  }

  function(node: FunctionNode, outer: Site, inner: Site, valueUse: ValueUse): void {
    const site = { ...inner, scope: new Scope(inner.scope) };
    for (const { check } of parametersOf(node)) if (check) this.node(check, outer);
    for (const parameter of parametersOf(node)) {
      if (parameter.default) this.node(parameter.default, { ...site, isOptional: true, isSkippable: true });
      this.recorder.define(parameter.name, { kind: 'parameter', node: parameter, site });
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
    const library = this.recorder.libraryName(calleeName(node) ?? '', site.scope);
    const call: Call = { node, site, moment: this.recorder.nextMoment(), valueUse, library };
    if (isBlockCall(node)) this.attached(site, valueUse);
    else if (node.callee.kind === 'name') this.recorder.refer(node.callee, site, { access: 'read', call });
    else this.node(node.callee, site);

    if (node.assigned || !this.forms.visitArguments(call)) {
      const inner = library && TAKE_CONDITION.has(library) ? { ...site, isCondition: true } : site;
      for (const [i, { value }] of node.args.entries()) this.node(value, i === 0 ? inner : site);
      if (node.assigned) this.node(node.assigned, site);
    }
    if (site.line.blockConsumers.includes(node) && !site.line.children) this.forms.visitBlock(call);
    if (library === 'include') this.include(call);
    if (library === 'checkpoint') site.scope.checkpoints.push(call);
    if (library && (FLUSHING.has(library) || factsOf(library).evaluation === 'after flush')) this.recorder.flush(site);
    this.model.calls.set(node, call);
  }
}
