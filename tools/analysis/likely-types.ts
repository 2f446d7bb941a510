/**
 * Guesses types for warnings, where `Values` is not sure: a variable that the game or a save may change most likely
 * keeps the type that the story gives it.
 */
import { argument, literalString, unquoted } from '../../compiler/tree-utils.ts';
import { calleeName, type CallNode, type Node } from '../../compiler/tree.ts';
import type { Analysis } from './analysis.ts';
import type { Variable } from './model.ts';

const COUNTS = new Set(['visits', 'times played', 'size', 'reached', 'clamp']);
const TESTS = new Set(['visited', 'contains', 'starts with', 'ends with', 'defined']);
/** Bounds the recursion through variables that are defined from one another. */
const MAX_DEPTH = 6;

const TYPES = new WeakMap<Variable, string | undefined>();

export function likelyType(analysis: Analysis, node: Node, depth = 0): string | undefined {
  const { model, bindings, values } = analysis;
  const sure = values.of(node)?.type;
  if (sure !== undefined || depth === MAX_DEPTH) return sure;
  if (node.kind === 'call') return node.assigned ? undefined : typeOfCall(analysis, node, depth);
  const reference = model.references.get(node);
  if (reference?.library === 'run') return 'number';
  const variables = reference ? bindings.of(reference).variables : [];
  if (variables.length !== 1) return undefined;
  const [variable] = variables;
  if (!TYPES.has(variable)) TYPES.set(variable, undefined).set(variable, typeOfVariable(analysis, variable, depth));
  return TYPES.get(variable);
}

function typeOfCall(analysis: Analysis, node: CallNode, depth: number): string | undefined {
  const library = analysis.model.calls.get(node)?.library ?? '';
  if (
    COUNTS.has(library) ||
    scriptMember(analysis, node) === 'run' ||
    scriptMember(analysis, node.callee) === 'reached'
  ) {
    // `reached(#a, false)` is a proper condition.
    return node.args.some(({ value }) => analysis.model.truthOf(value) === false) ? undefined : 'number';
  }
  if (TESTS.has(library)) return 'boolean';
  const source = library === 'persist' || library === '_+_' ? argument(node, 1, 'default') : resultOf(analysis, node);
  const type = source && likelyType(analysis, source, depth + 1);
  return type === 'nil' ? undefined : type;
}

/** The expression that gives a call's result, if it calls a function of one line. */
function resultOf({ values }: Analysis, { callee }: CallNode): Node | undefined {
  const [routine, ...others] = values.routinesOf(callee);
  const statement = others.length === 0 && routine?.kind === 'function' ? routine.site?.line.statement : undefined;
  const definition = statement?.expression.kind === 'call' ? argument(statement.expression, 1) : undefined;
  if (definition?.kind !== 'function' || values.of(callee)?.variants?.length !== 1) return undefined;
  return statement?.block?.length === 1 ? statement.block[0].expression : definition.body;
}

/** The `name` of `scene.name`, if the scene is a script. */
function scriptMember({ model, values }: Analysis, node: Node): string | undefined {
  if (node.kind !== 'call' || model.calls.get(node)?.library !== '_._') return undefined;
  return values.of(node.args[0].value)?.type === 'script' ? literalString(argument(node, 1)) : undefined;
}

function typeOfVariable(analysis: Analysis, variable: Variable, depth: number): string | undefined {
  const [{ value, symbol }, ...others] = variable.definitions;
  if (!value || others.length > 0) return undefined;
  const isWrapped = value.kind === 'call' && calleeName(value) === '>_';
  if (symbol?.alias && !isWrapped) return undefined;
  const type = likelyType(analysis, symbol?.alias && isWrapped ? unquoted(value.args[0].value) : value, depth + 1);
  const keepsIt = analysis.bindings
    .referencesTo(variable)
    .every((each) => each.access === 'read' || (each.value && likelyType(analysis, each.value, depth + 1) === type));
  // Nil stands for a value that the game has yet to give.
  return keepsIt && type !== 'nil' && !analysis.facts.assignedAsMember.has(variable.name) ? type : undefined;
}
