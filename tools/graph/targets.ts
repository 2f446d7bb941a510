/** What each call may run. */
import { calleeName, childrenOf, type Node } from '../../compiler/tree.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Call, Routine } from '../analysis/model.ts';

/** The library functions that take a function or script, or a collection of them, and run none. */
// prettier-ignore
const INSPECTING = new Set([
  '_=_', '_._', '_:_', '*_', '_==_', '_!=_', 'defined', 'type', 'import', 'len', 'has', 'visits', 'visited',
]);

export class Targets {
  /** Caches the routines in each collection literal, since a long table may be indexed on many lines. */
  private readonly collections = new Map<Node, Routine[]>();

  constructor(private readonly analysis: Analysis) {}

  /** The callee, and the functions and scripts that it is handed, as in `cycle[a, b]`. */
  of({ node, library }: Call): Routine[] {
    const { model, values } = this.analysis;
    if (library === 'load') return [values.of(node)?.routine ?? []].flat();
    const included = model.includes.get(node);
    if (included) return [model.files.get(included)!.routine];
    if (library !== undefined && INSPECTING.has(library)) return [];
    const operands = [node.callee, ...node.args.map(({ value }) => value)];
    return operands.flatMap((operand) => this.routinesIn(this.collectionNamed(operand) ?? operand));
  }

  private routinesIn(node: Node): Routine[] {
    if (!isCollection(node)) return this.analysis.values.routinesOf(node);
    if (!this.collections.has(node)) {
      const items = [node];
      for (const item of items) if (isCollection(item)) for (const child of childrenOf(item)) items.push(child);
      this.collections.set(
        node,
        items.flatMap((item) => this.analysis.values.routinesOf(item)),
      );
    }
    return this.collections.get(node)!;
  }

  /** The literal that a variable starts with, if that is a collection. */
  private collectionNamed(node: Node): Node | undefined {
    const { model, bindings } = this.analysis;
    const reference = model.references.get(node);
    const definition = reference && bindings.of(reference).variables.at(0)?.definitions[0];
    const value = definition?.kind === 'plain' ? definition.value : undefined;
    return value && isCollection(value) ? value : undefined;
  }
}

function isCollection(node: Node): boolean {
  return node.kind === 'tuple' || node.kind === 'struct' || calleeName(node) === '_:_' || calleeName(node) === '*_';
}
