/** What is known at compile time about the value of an expression. */
import { numbersEqual } from '../../vm/base/numbers.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import { nameNode } from '../syntax/desugar.ts';
import { namesAssignedBy, namesDeclaredBy, placeOf } from '../tree-utils.ts';
import { calleeName, type Node } from '../tree.ts';

/** A value known at compile time. Nil is `null`. */
type Constant = null | boolean | number | string;

const BOOLEANS = new Map(Object.entries({ true: true, false: false }));

const ORDERINGS = new Map<string, (a: number, b: number) => boolean>([
  ['_<_', (a, b) => a < b],
  ['_<=_', (a, b) => a <= b],
  ['_>_', (a, b) => a > b],
  ['_>=_', (a, b) => a >= b],
]);

export interface LibraryCall {
  readonly name: string;
  readonly operands: readonly Node[];
}

export class Constants {
  /** The names that the file or the game declares or assigns, and which therefore may not be the library's. */
  private readonly rebound: ReadonlySet<string>;

  /** `nodes` are all the nodes of the file. */
  constructor(nodes: readonly Node[], reboundElsewhere: readonly string[]) {
    this.rebound = new Set([
      ...reboundElsewhere,
      ...nodes.flatMap((node) => [...namesDeclaredBy(node), ...namesAssignedBy(node)]),
    ]);
  }

  isRebound(name: string): boolean {
    return this.rebound.has(name);
  }

  /** Matches a call that has only positional arguments, of a name that the file never rebinds. */
  libraryCall(node: Node): LibraryCall | undefined {
    const name = calleeName(node);
    if (name === undefined || node.kind !== 'call' || node.assigned || this.isRebound(name)) return undefined;
    if (node.args.some((arg) => arg.name !== undefined)) return undefined;
    return { name, operands: node.args.map((arg) => arg.value) };
  }

  valueOf(node: Node): Constant | undefined {
    switch (node.kind) {
      case 'nil':
        return null;
      case 'number':
        return node.value;
      case 'string':
        return node.pieces.every((piece) => typeof piece === 'string') ? node.pieces.join('') : undefined;
      case 'name':
        return this.isRebound(node.name) ? undefined : BOOLEANS.get(inEnglish(node.name));
      default: {
        const call = this.libraryCall(node);
        const operand = call?.name === '-_' && call.operands.length === 1 ? call.operands[0] : undefined;
        return operand?.kind === 'number' ? -operand.value : undefined;
      }
    }
  }

  /** Whether a value is truthy. This can be known of code that must still run, such as `roll! & false`. */
  truthOf(node: Node): boolean | undefined {
    const value = this.valueOf(node);
    if (value !== undefined) return isTruthy(value);
    const logic = this.logic(node);
    if (!logic) return undefined;
    return this.truthOf(logic.right) === logic.stopsAt || this.truthOf(logic.left) === logic.stopsAt
      ? logic.stopsAt
      : undefined;
  }

  /** Works out a `!`, `&`, `|` or comparison whose operands are folded already. Anything else stays as it is. */
  fold(node: Node): Node {
    const logic = this.logic(node);
    if (logic) {
      const left = this.valueOf(logic.left);
      if (left !== undefined) return isTruthy(left) === logic.stopsAt ? logic.left : logic.right;
      return this.truthOf(logic.left) === logic.stopsAt ? logic.left : node;
    }

    const call = this.libraryCall(node);
    const result =
      call &&
      evaluate(
        call.name,
        call.operands.map((operand) => this.valueOf(operand)),
      );
    if (typeof result === 'number') return { kind: 'number', ...placeOf(node), value: result };
    return result === undefined || this.isRebound(String(result)) ? node : nameNode(String(result), node);
  }

  /** The parts of an `&` or `|`, and the truth of its left side at which the right one is skipped. */
  private logic(node: Node): { left: Node; right: Node; stopsAt: boolean } | undefined {
    const call = this.libraryCall(node);
    if ((call?.name !== '_&_' && call?.name !== '_|_') || call.operands.length !== 2) return undefined;
    const [left, right] = call.operands;
    return right.kind === 'quote' ? { left, right: right.body, stopsAt: call.name === '_|_' } : undefined;
  }
}

function isTruthy(value: Constant): boolean {
  return value !== null && value !== false;
}

function evaluate(name: string, operands: readonly (Constant | undefined)[]): boolean | number | undefined {
  const [a, b] = operands;
  if (a === undefined) return undefined;
  if (name === '!_' && operands.length === 1) return !isTruthy(a);
  if (b === undefined || operands.length !== 2) return undefined;

  const numbers = typeof a === 'number' && typeof b === 'number';
  if (name === '_==_' || name === '_!=_') return (numbers ? numbersEqual(a, b) : a === b) === (name === '_==_');
  const holds = ORDERINGS.get(name);
  return numbers && holds ? holds(a, b) && b : undefined;
}
