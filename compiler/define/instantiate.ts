/** Makes the replacement for one use of a definition. */
import { infix, nameAsString, nameNode } from '../syntax/desugar.ts';
import { parametersOf, type Argument, type Node, type Position } from '../tree.ts';
import { isRest, restoreDots, type Definition } from './definitions.ts';
import { mapChildren, placeOf } from '../tree-utils.ts';

export interface Bindings {
  readonly values: ReadonlyMap<string, Node>;
  /** What `...` stands for. */
  readonly rest: readonly Argument[];
}

export const NO_BINDINGS: Bindings = { values: new Map(), rest: [] };

/** Gives the arguments of a call to the parameters of a definition, if they fit. */
export function bind({ parameters, variadic }: Definition, args: readonly Argument[]): Bindings | undefined {
  if (!parameters) return undefined;
  const values = new Map<string, Node>();
  for (const { name, value } of args) if (name !== undefined && parameters.includes(name)) values.set(name, value);

  const rest: Argument[] = [];
  for (const arg of args) {
    const free = arg.name === undefined ? parameters.find((name) => !values.has(name)) : undefined;
    if (free !== undefined) values.set(free, arg.value);
    else if (arg.name === undefined || !parameters.includes(arg.name)) rest.push(arg);
  }
  return values.size === parameters.length && (variadic || rest.length === 0) ? { values, rest } : undefined;
}

/** Copies a replacement. Its own nodes get the position of the use, and the writer's arguments keep theirs. */
export function instantiate(template: Node, bindings: Bindings, use: Position): Node {
  const at = placeOf(use);
  const { values, rest } = bindings;
  const copy = (node: Node): Node => instantiate(node, bindings, use);
  const spread = (node: Node): Node[] => (isRest(node) ? rest.map(asElement) : [copy(node)]);

  switch (template.kind) {
    case 'name':
      if (!isRest(template)) return values.get(template.name) ?? { ...template, ...at };
      if (rest.length > 1) return { kind: 'tuple', ...at, items: rest.map(asElement), bare: true };
      return rest.length === 1 ? asElement(rest[0]) : { kind: 'nil', ...at };
    case 'string':
    case 'text': {
      const pieces = template.pieces.map((piece) => (typeof piece === 'string' ? restoreDots(piece) : copy(piece)));
      return { ...template, ...at, pieces };
    }
    case 'tuple':
    case 'struct':
      return { ...template, ...at, items: template.items.flatMap(spread) };
    case 'call': {
      const args = template.args.flatMap((arg) =>
        isRest(arg.value) && arg.name === undefined ? rest : { ...arg, value: copy(arg.value) },
      );
      const assigned = template.assigned && { assigned: copy(template.assigned) };
      return { ...template, ...at, callee: copy(template.callee), args, ...assigned };
    }
    case 'function': {
      const visible = new Map(values);
      for (const { name } of parametersOf(template)) visible.delete(name);
      const parameters = template.parameters.map((parameter) => ({ ...parameter, ...at }));
      const moved = { ...template, ...at, parameters, assigned: template.assigned && { ...template.assigned, ...at } };
      return mapChildren(moved, (child) => instantiate(child, { values: visible, rest }, use));
    }
    default:
      return mapChildren({ ...template, ...at }, copy);
  }
}

/** Outside an argument list, a named argument becomes a pair. */
function asElement({ name, value }: Argument): Node {
  return name === undefined ? value : infix(':', nameAsString(nameNode(name, value)), value, value);
}
