/** Questions about TypeScript's types and declarations. */
import ts from 'typescript';

/**
 * Gives a function that calls `visit` once for each object type in a type: itself, its type arguments, and the types of
 * the visible properties that the package declares and of its signatures. `stopsAtCode` leaves out signatures and classes.
 */
export function typeWalker(checker, visit, { stopsAtCode = false } = {}) {
  const seen = new Set();
  return function walk(type) {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.isIntersection() && !stopsAtCode) visit(type);
    if (type.isUnionOrIntersection()) return type.types.forEach(walk);
    if (type.isTypeParameter()) return void (type.getConstraint() && walk(type.getConstraint()));
    if (!(type.flags & ts.TypeFlags.Object) || (stopsAtCode && isInstance(type))) return;
    visit(type);
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(walk);
    for (const { type: item } of checker.getIndexInfosOfType(type)) walk(item);
    for (const property of type.getProperties()) {
      const [declaration] = property.declarations ?? [];
      if (!declaration || !(isExternal(declaration) || isPrivate(declaration))) walk(checker.getTypeOfSymbol(property));
    }
    if (stopsAtCode || type.symbol?.declarations?.every(isLanguage)) return;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const parameter of signature.parameters) walk(checker.getTypeOfSymbol(parameter));
      walk(signature.getReturnType());
    }
  };
}

/** Whether it is a class, or a selection of the members of one. */
function isInstance(type) {
  const declarations = type.getProperties().flatMap(({ declarations = [] }) => declarations);
  const isInClass = (node) => !isExternal(node) && (ts.isClassElement(node) || ts.isParameter(node));
  const isSelection =
    type.objectFlags & ts.ObjectFlags.Mapped && declarations.length > 0 && declarations.every(isInClass);
  return type.symbol?.flags & ts.SymbolFlags.Class || isSelection;
}

export const membersOf = (type) => (type.isUnion() ? type.types : [type]);
export const isExternal = (node) => node.getSourceFile().isDeclarationFile;
export const isLanguage = (node) => /\/lib\.es[^/]*$/.test(node.getSourceFile().fileName);
/** Whether the web, Node or a dependency declares it. */
export const isPlatform = (node) => isExternal(node) && !isLanguage(node);
export const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
export const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
export const isObjectAssign = (node) => ts.isCallExpression(node) && node.expression.getText() === 'Object.assign';
