/** Finds every name that is written in a script, and what each one means. */
import type { Token } from '../../compiler/syntax/tokens.ts';
import { argument, eachNodeOfBlock, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type CallNode, type Node, parametersOf, type Position } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import type { Binding } from '../analysis/bindings.ts';
import type { Call, Definition, Reference, Scope, Variable } from '../analysis/model.ts';
import { isFallback, type PredefinedName } from '../analysis/predefined-names.ts';
import type { Anchor } from './anchors.ts';
import type { Location, Script } from './script.ts';
import { isName, spanOf } from './syntax.ts';
import type { View } from './view.ts';

type Meaning =
  | { readonly kind: 'variable'; readonly variable: Variable; readonly view: View }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'predefined'; readonly predefined: PredefinedName }
  /** A variable that is made as the story plays, as by `f.:name = 1`. */
  | { readonly kind: 'dynamic'; readonly name: string };

export type Target = Meaning & {
  /** Only playing the story would tell whether the mention means this. */
  readonly isGuess?: boolean;
};

export interface Mention extends Location {
  readonly name: string;
  readonly role: 'definition' | 'read' | 'write';
  /** All that it may mean, nearest first. Guesses aside, none of these can be renamed without the others. */
  readonly targets: readonly Target[];
  /** Absent for the name of an argument or a parameter. */
  readonly node?: Node;
}

export function findMentions(view: View, script: Script): Mention[] {
  const finder = new MentionFinder(view, script);
  eachNodeOfBlock(script.written, (node) => finder.visit(node));
  return [...finder.found.values()].sort((a, b) => a.start - b.start);
}

/** The bracket that holds a call's arguments, if its callee is a name or a member. */
export function bracketOf({ syntax }: Script, { callee }: CallNode): Token | undefined {
  const named = callee.kind === 'call' && calleeName(callee) === '_._' ? argument(callee, 1) : callee;
  const name = named && syntax.nameOf(named);
  const open = name && syntax.after(name);
  return open?.type === 'open' && open.value === '(' ? open : undefined;
}

export function targetsOf(view: View, { variables, predefined }: Binding): Target[] {
  const targets = variables.map((variable): Target => ({ kind: 'variable', variable, view }));
  if (!predefined) return targets;
  const companion = predefined.origin === 'host' ? view.story.companion : undefined;
  const other = companion?.wideView(companion.scripts[0]);
  const variable = other?.exports.variables.get(predefined.name);
  return [...targets, variable ? { kind: 'variable', variable, view: other! } : { kind: 'predefined', predefined }];
}

function asGuesses(targets: readonly Target[]): Target[] {
  return targets.map((target) => ({ ...target, isGuess: true }));
}

/** A name that has to mean one of these is sure if there is only one. */
function oneOf(targets: Target[]): Target[] {
  return targets.length > 1 ? asGuesses(targets) : targets;
}

class MentionFinder {
  /** By offset. A call is visited before its operands, and knows better what they are. */
  readonly found = new Map<number, Mention>();
  private readonly anyMembers = new Map<string, Target[]>();

  constructor(
    private readonly view: View,
    private readonly script: Script,
  ) {}

  visit(node: Node): void {
    const { anchors, analysis } = this.view;
    const reference = analysis.model.references.get(node);
    const call = analysis.model.calls.get(node);
    const anchor = anchors.at(node);
    if (reference) this.addNode(node, reference.access === 'write' ? 'write' : 'read', this.meanings(reference));
    else if (call) this.visitCall(call);
    else if (node.kind === 'symbol') this.addDefinition(node, node.name, node);
    else if (node.kind === 'function') for (const each of parametersOf(node)) this.addDefinition(each, each.name);
    else if (anchor) {
      const targets = anchors.targetsOf(anchor).map((each): Target => ({ kind: 'anchor', anchor: each }));
      this.addNode(node, anchors.isDeclaration(anchor) ? 'definition' : 'read', targets);
    }
  }

  private visitCall(call: Call): void {
    const { node, library } = call;
    const [first, second] = [argument(node, 0), argument(node, 1)];
    if (calleeName(node) === '_._' && first && second?.kind === 'string') {
      const targets = this.member(first, literalString(second) ?? '');
      this.addString(second, node.assigned ? 'write' : 'read', targets, node);
    } else if (library === 'defined') this.visitDefined(call);
    else if ((library === 'call' || library === 'can dispatch') && first && second) this.visitPairs(first, second);
    else if (calleeName(node) === '_->_' && first) this.visitOriginal(first);
    if (node.args.some(({ name }) => name !== undefined)) this.visitNamedArguments(call);
  }

  private visitDefined({ node, site, moment }: Call): void {
    const key = node.args.slice(0, 2).find(({ value }) => literalString(value) !== undefined)?.value;
    if (!key) return;
    const [name, owner] = [literalString(key)!, node.args[0].value];
    const binding = this.view.analysis.bindings.lookUp(name, site.scope, moment, site);
    this.addString(key, 'read', owner === key ? this.bound(name, binding, site.scope) : this.member(owner, name));
  }

  /** The left of `original -> translation` repeats a line of the story, and has to go on reading like it. */
  private visitOriginal(original: Node): void {
    eachNodeOfBlock([{ expression: original }], (node) => {
      if (node.kind === 'name') this.addNode(node, 'read', this.everyVariable(node.name));
    });
  }

  private visitNamedArguments({ node, library }: Call): void {
    const open = bracketOf(this.script, node);
    for (const tokens of open ? this.script.syntax.argumentsIn(open) : []) {
      // Parentheses around the argument change nothing.
      const [name, sign] = tokens.filter(({ type }) => type !== 'open');
      if (!isName(name) || sign?.value !== '=' || !node.args.some((each) => each.name === name.value)) continue;
      // A jump hands its other arguments to the scene.
      const scene = library === 'go to' && name.value !== 'from' ? argument(node, 0) : undefined;
      this.add(name, 'read', this.parameters(scene ?? node.callee, name.value));
    }
  }

  /** In `call(f, [name: 1])`, a pair is a named argument. */
  private visitPairs(callee: Node, args: Node): void {
    for (const pair of args.kind === 'tuple' ? args.items : []) {
      const key = pair.kind === 'call' && calleeName(pair) === '_:_' ? argument(pair, 0) : undefined;
      if (key) this.addString(key, 'read', this.parameters(callee, literalString(key) ?? ''));
    }
  }

  private parameters(callee: Node, name: string): Target[] {
    const { values, model, bindings } = this.view.analysis;
    const isParameter = ({ definitions }: Variable): boolean => definitions[0].kind === 'parameter';
    const all = this.view.variablesNamed(name).filter(isParameter);
    const variants = values.of(callee)?.variants;
    const reference = model.references.get(callee);
    const isPredefined = reference && bindings.of(reference).variables.length === 0;
    if (!variants && isPredefined && !bindings.of(reference).isOpen) return [];
    // A function that is only known as the story plays may be the library's, the game's, or any that is passed around.
    if (!variants) {
      const { routines } = this.view.escapes;
      return asGuesses(this.variables(all.filter(({ definitions }) => routines.has(definitions[0].site.routine))));
    }
    return this.variables(
      all.filter(({ definitions }) => variants.some(({ routine }) => routine === definitions[0].site.routine)),
    );
  }

  private meanings(reference: Reference): Target[] {
    const { node, site } = reference;
    const targets = this.bound(node.name, this.view.analysis.bindings.of(reference), site.scope);
    return site.isTranslation && targets.length === 0 ? this.everyVariable(node.name) : targets;
  }

  private bound(name: string, binding: Binding, from: Scope): Target[] {
    const targets = targetsOf(this.view, binding);
    if (targets.length === 0 && binding.missed) targets.push(...this.variables([binding.missed]));
    const isDynamic =
      this.view.analysis.model.dynamicNames.has(name) && this.view.escapes.mayFindDynamic(name, from, binding);
    return isDynamic ? oneOf([...targets, { kind: 'dynamic', name }]) : targets;
  }

  private member(owner: Node, name: string): Target[] {
    const { values } = this.view.analysis;
    const routine = values.ownerOf(owner);
    if (routine) return this.bound(name, values.memberOf(routine, name), routine.scope);
    return cached(this.anyMembers, name, () => this.anyMember(name));
  }

  /** An owner that is only known as the story plays may be any file, or any function that is passed around. */
  private anyMember(name: string): Target[] {
    const { values, facts } = this.view.analysis;
    const found = [...this.view.escapes.routines].flatMap((routine) =>
      this.bound(name, { ...values.memberOf(routine, name), missed: undefined }, routine.scope),
    );
    const distinct = new Map(found.map((each) => [each.kind === 'variable' ? each.variable : each.kind, each]));
    const targets = Array.from(distinct.values(), (each) => ({ ...each, isGuess: false }));
    // With its own `_._`, a story can give members to any value.
    return facts.declared.has('_._') ? asGuesses([...targets, { kind: 'dynamic', name }]) : oneOf(targets);
  }

  private addDefinition(at: Position, name: string, node?: Node): void {
    const known = this.view.definitions.get(at);
    const token = this.script.syntax.nameOf(at);
    // The first name in an operator's definition is a parameter.
    if (token?.value !== name) return;
    if (!known) return this.add(token, 'definition', [{ kind: 'dynamic', name }], node);
    const { variable, definition } = known;
    this.add(token, 'definition', [...this.variables([variable]), ...this.joinedBy(variable, definition)], node);
  }

  /** What an import copies, or the functions that a function's definition adds a variant to. */
  private joinedBy({ name, scope }: Variable, { kind, value, moment }: Definition): Target[] {
    const { bindings, values } = this.view.analysis;
    if (kind === 'import') return this.member(value!, name);
    if (!value || values.of(value)?.type !== 'function') return [];
    const { variables, predefined } = bindings.lookUp(name, scope.parent, moment);
    return targetsOf(this.view, {
      variables: variables.filter((other) => values.ofVariable(other)?.type === 'function'),
      predefined: predefined?.variants && !isFallback(predefined) ? predefined : undefined,
      isOpen: false,
    });
  }

  private everyVariable(name: string): Target[] {
    const { companion } = this.view.story;
    const views = [this.view, ...(companion ? [companion.view()] : [])];
    return oneOf(views.flatMap((view) => targetsOf(view, { variables: view.variablesNamed(name), isOpen: false })));
  }

  private variables(variables: readonly Variable[]): Target[] {
    return targetsOf(this.view, { variables, isOpen: false });
  }

  /** A name that is a string in the tree, whether or not it was written in quotes. */
  private addString(string: Node, role: Mention['role'], targets: Target[], node?: Node): void {
    const { syntax } = this.script;
    const first = syntax.tokenOf(string);
    const token = first?.type === 'literal' ? syntax.after(first) : first;
    if (token && token.value === literalString(string)) this.add(token, role, targets, node);
  }

  private addNode(node: Node, role: Mention['role'], targets: Target[]): void {
    const token = this.script.syntax.nameOf(node);
    // In `2x`, the multiplication has the position of the name.
    const isImplied = node.kind === 'name' && node.name.includes('_') && token?.value !== node.name;
    if (token && !isImplied) this.add(token, role, targets, node);
  }

  private add(token: Token, role: Mention['role'], targets: Target[], node?: Node): void {
    if (this.found.has(token.offset)) return;
    this.found.set(token.offset, { script: this.script, ...spanOf(token), name: token.value, role, targets, node });
  }
}
