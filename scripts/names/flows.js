/**
 * Follows values from one type to another. A property that code outside the package can meet keeps its name in all the
 * types that its object passes through, and in no type that merely looks like one of those.
 */
import ts from 'typescript';
import { isExternal, isObjectAssign, membersOf } from './types.js';

/** Merges the properties of each two types that one value has in turn. */
export function followFlows(files, shapes) {
  const { checker } = shapes;
  const typeOf = (node) => checker.getTypeAtLocation(node);
  const typeOfSymbol = (symbol) => checker.getTypeOfSymbol(symbol);
  const joined = new Set();

  /** The direction does not matter. The members of unions, and the items of collections, are paired in every way. */
  function join(a, b) {
    if (!a || !b || a === b || joined.has(`${a.id} ${b.id}`)) return;
    joined.add(`${a.id} ${b.id}`).add(`${b.id} ${a.id}`);
    const [these, those] = [a, b].map((type) => membersOf(checker.getApparentType(type)));
    if (these[0] !== a || those[0] !== b) return eachPair(these, those, join);
    eachPair(itemsOf(a), itemsOf(b), join);
    eachPair(signaturesOf(a), signaturesOf(b), joinSignatures);
    if (!shapes.areAlike(a, b)) return;
    joinProperties(a, b);
    joinProperties(b, a);
  }

  function joinProperties(a, b) {
    for (const own of a.getProperties()) {
      const other = checker.getPropertyOfType(b, own.name);
      if (!other && isOwn(own)) join(typeOfSymbol(own), b.getStringIndexType() ?? b.getNumberIndexType());
      if (!other || ![own, other].some(isOwn)) continue;
      const [property, counterpart] = [shapes.property(a, own.name), shapes.property(b, own.name)];
      if (counterpart) property.merge(counterpart);
      // A function has properties that its type does not list, such as `name`.
      else if (checker.isTypeAssignableTo(b, a)) property.keep();
      join(typeOfSymbol(own), typeOfSymbol(other));
    }
  }

  function joinSignatures(a, b) {
    const count = Math.max(a.parameters.length, b.parameters.length);
    for (let i = 0; i < count; i++) join(checker.getParameterType(a, i), checker.getParameterType(b, i));
    join(a.getReturnType(), b.getReturnType());
  }

  /** What a record, or a generic type of the language, holds. The entries of a map are nested in its iterators. */
  function itemsOf(type, depth = 2) {
    const isGeneric = type.objectFlags & ts.ObjectFlags.Reference && !(type.symbol && isOwn(type.symbol));
    const items = isGeneric
      ? checker.getTypeArguments(type)
      : checker.getIndexInfosOfType(type).map(({ type }) => type);
    return depth === 0 ? items : items.flatMap((item) => [item, ...itemsOf(item, depth - 1)]);
  }

  function visitExpression(node) {
    const { parent } = node;
    const type = typeOf(node);
    join(type, checker.getContextualType(node, ts.ContextFlags.SkipBindingPatterns));
    // Generic code sees its type arguments through their constraints.
    type.target?.typeParameters?.forEach((parameter, i) => join(parameter, checker.getTypeArguments(type)[i]));
    // Of several operands, items or results, TypeScript may keep only the widest type.
    if (ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent)) join(type, typeOf(parent));
    if (ts.isArrayLiteralExpression(parent)) eachPair([type], itemsOf(typeOf(parent)), join);
    if (ts.isReturnStatement(parent))
      join(type, checker.getSignatureFromDeclaration(ts.getContainingFunction(node)).getReturnType());
    if (isObjectAssign(parent)) eachPair([type], parent.arguments.map(typeOf), join);
    // A test may have narrowed its type.
    const symbol = checker.getSymbolAtLocation(node);
    if (symbol) join(type, typeOfSymbol(symbol));
    const signature = ts.isCallOrNewExpression(node) && checker.getResolvedSignature(node);
    if (signature?.target) joinSignatures(signature, signature.target);
  }

  function visit(node) {
    if (ts.isExpressionNode(node)) visitExpression(node);
    if (ts.isHeritageClause(node)) eachPair([typeOf(node.parent)], node.types.map(typeOf), join);
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
}

const isOwn = ({ declarations }) => !declarations?.every(isExternal);
const signaturesOf = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];

function eachPair(these, those, visit) {
  for (const one of these) for (const other of those) visit(one, other);
}
