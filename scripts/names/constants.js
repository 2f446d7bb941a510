/** Finds the uses of constants. A bundler turns a module's `const` into a `var`, which no minifier inlines. */
import ts from 'typescript';

/** Gives each identifier that reads a top-level `const` whose type is one number or string, with that value. */
export function constantsIn(files, checker) {
  const found = [];

  function valueOf(identifier) {
    const named = checker.getSymbolAtLocation(identifier);
    const symbol = named?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isVarConst(declaration)) return undefined;
    const type = checker.getTypeOfSymbol(symbol);
    const isLiteral = type.isNumberLiteral() || type.isStringLiteral();
    return isLiteral && ts.isSourceFile(declaration.parent.parent.parent) ? type.value : undefined;
  }

  function visit(node) {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    const value = ts.isIdentifier(node) && node.parent.name !== node ? valueOf(node) : undefined;
    if (value !== undefined) found.push([node, value]);
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return found;
}
