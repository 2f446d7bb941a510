/** Finds what a value may be where the analysis does not know: only what the story passes around can get there. */
import { argument, eachNodeOfBlock, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Binding } from '../analysis/bindings.ts';
import type { Routine, Scope } from '../analysis/model.ts';
import { append } from '../shared/lists.ts';

/** These use their first argument without keeping it. */
const BORROWERS = new Set(['_._', 'defined', 'go to', 'visits', 'visited', 'from', 'call', 'can dispatch']);

export class Escapes {
  /** The files, and the functions and scripts that are used as values. */
  readonly routines: ReadonlySet<Routine>;
  /** The scopes in which each name may be defined as the story plays. Undefined stands for any scope. */
  private readonly dynamicScopes = new Map<string, (Scope | undefined)[]>();

  constructor(analysis: Analysis) {
    this.routines = escapingRoutines(analysis);
    const { model, values } = analysis;
    if (model.dynamicNames.size === 0) return;
    const placed = new Set<unknown>(model.variables.flatMap(({ definitions }) => definitions.map(({ node }) => node)));
    for (const { node } of model.calls.values()) {
      const key = calleeName(node) === '_._' ? argument(node, 1) : undefined;
      if (key?.kind !== 'symbol' || key.exported) continue;
      placed.add(key);
      const owner = values.ownerOf(node.args[0].value);
      for (const { scope } of owner ? [owner] : this.routines) append(this.dynamicScopes, key.name, scope);
    }
    for (const { tree } of model.files.keys()) {
      eachNodeOfBlock(tree, (node) => {
        if (node.kind === 'symbol' && !placed.has(node)) append(this.dynamicScopes, node.name, undefined);
      });
    }
  }

  /** Whether a look-up from a scope may find a variable that is made as the story plays, before those of its binding. */
  mayFindDynamic(name: string, from: Scope, { variables }: Binding): boolean {
    const scopes = this.dynamicScopes.get(name) ?? [undefined];
    const beyond = variables.at(-1)?.scope.parent;
    for (let scope: Scope | undefined = from; scope && scope !== beyond; scope = scope.parent) {
      if (scopes.includes(scope)) return true;
    }
    return scopes.includes(undefined);
  }
}

function escapingRoutines(analysis: Analysis): Set<Routine> {
  const { model, facts } = analysis;
  const passed = namesUsedAsValues(analysis);
  const confined = new Set<Node | undefined>();
  for (const { name, definitions } of model.variables) {
    for (const { kind, value } of definitions) if (kind === 'plain' && !passed.has(name)) confined.add(value);
  }
  const isValue = ({ kind }: Routine): boolean =>
    kind === 'block' ? facts.asksForBlocks : kind !== 'choice' && kind !== 'checkpoint';
  return new Set([
    ...Array.from(model.files.values(), ({ routine }) => routine),
    ...[...model.routines].flatMap(([node, routine]) => (isValue(routine) && !confined.has(node) ? routine : [])),
  ]);
}

/** It goes by name, since imports and variants carry a function from one variable to another of the same name. */
function namesUsedAsValues({ model, values, bindings }: Analysis): Set<string | undefined> {
  const followed = new Set<Node>();
  for (const { node, library } of model.calls.values()) {
    if (values.routinesOf(node.callee).length > 0) followed.add(node.callee);
    const first = BORROWERS.has(library ?? '') ? argument(node, 0) : undefined;
    if (first && values.ownerOf(first)) followed.add(first);
  }
  const names = new Set<string | undefined>();
  for (const reference of model.references.values()) {
    const { variables, isOpen } = bindings.of(reference);
    const isParameter = !isOpen && variables.every(({ definitions }) => definitions[0].kind === 'parameter');
    if (!isParameter && !followed.has(reference.node)) names.add(reference.node.name);
  }
  for (const { node } of model.calls.values()) {
    if (calleeName(node) === '_._' && !followed.has(node)) names.add(literalString(argument(node, 1)));
  }
  return names;
}
