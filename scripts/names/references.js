/** Finds the uses of variables. */
import ts from 'typescript';

/** Gives a function from the declaration of a variable to the identifiers that read or assign it. */
export function referencesIn(files, checker) {
  const references = new Map();

  function symbolOf(node) {
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
    return parent.name === node || parent.propertyName === node ? undefined : checker.getSymbolAtLocation(node);
  }

  function visit(node) {
    if (ts.isPartOfTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const declaration = ts.isIdentifier(node) && symbolOf(node)?.valueDeclaration;
    if (declaration) references.set(declaration, [...(references.get(declaration) ?? []), node]);
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return (declaration) => references.get(declaration) ?? [];
}
