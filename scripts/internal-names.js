/**
 * Finds the property names that the build may shorten, because nothing outside the package's own code can meet them.
 *
 * esbuild renames a name everywhere or nowhere, so a single use that the outside can see keeps it. A name is kept if it:
 *
 * - can be reached from the type of something that an entry exports;
 * - is declared by the language or a dependency, or is used on one of the platform's objects or on an `any`;
 * - is written as a string anywhere but in a type;
 * - belongs to an object whose keys are data: one that is indexed by a computed key, listed, or given to or taken from
 *   code that does not know its type.
 */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const TSCONFIG = fileURLToPath(new URL('../tsconfig.json', import.meta.url));

/**
 * Gives the internal names, in order. `entries` are the paths of all the entries that are built together. Only a name
 * that a class or type in a `worthShortening` file declares is given.
 */
export function findInternalNames(entries, worthShortening) {
  const options = { ...ts.getParsedCommandLineOfConfigFile(TSCONFIG, {}, ts.sys).options, types: [] };
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const program = ts.createProgram(entries, options, host);
  const checker = program.getTypeChecker();
  const entryFiles = entries.map((entry) => program.getSourceFile(resolve(entry)));
  const declared = new Set();
  const kept = new Set();
  const keepPublic = typeWalker(checker, kept, true);
  const keepData = typeWalker(checker, kept, false);
  const typeOf = (node) => checker.getTypeAtLocation(node);

  /** Whether a type says nothing of the keys that its values have. */
  function hasUnknownKeys(type) {
    if (type.isUnion()) return type.types.some(hasUnknownKeys);
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) return true;
    return type.getStringIndexType() !== undefined || checker.isEmptyAnonymousObjectType(type);
  }

  /** Keeps a name unless the package declares it for this type. */
  function noteUse(name, type) {
    const isOwn = (declaration) =>
      !isExternal(declaration) && (isMember(declaration) || ts.isObjectLiteralElement(declaration));
    const isSafe = (owner) => owner.getProperty(name)?.declarations?.every(isOwn) ?? !hasUnknownKeys(owner);
    if (!membersOf(type).every(isSafe)) kept.add(name);
  }

  /** Keeps the names by which the receiver of a value may read it, unless that receiver is the package's. */
  function notePassing(node) {
    const expected = checker.getContextualType(node);
    if (!expected) return;
    const isForeign = (type) => type.symbol?.declarations?.every(isPlatform);
    if (hasUnknownKeys(expected) || membersOf(expected).some(isForeign)) keepData(typeOf(node));
  }

  function visit(node) {
    const name = node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
    if (name && isMember(node) && worthShortening(node.getSourceFile().fileName)) declared.add(name);
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);

    if (ts.isPropertyAccessExpression(node)) noteUse(name, typeOf(node.expression));
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      noteUse(node.propertyName?.text ?? name, typeOf(node.parent));
    }
    if (ts.isObjectLiteralExpression(node)) {
      const expected = checker.getContextualType(node);
      if (expected) for (const property of typeOf(node).getProperties()) noteUse(property.name, expected);
    }

    const listed = keyedObjectOf(node, typeOf);
    if (listed)
      for (const type of membersOf(typeOf(listed))) type.getProperties().forEach(({ name }) => kept.add(name));
    if (ts.isAsExpression(node) && hasUnknownKeys(typeOf(node.expression))) keepData(typeOf(node));
    if (ts.isExpression(node) && isPassedOn(node)) notePassing(node);
    ts.forEachChild(node, visit);
  }

  for (const file of entryFiles) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Value) keepPublic(checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type) keepPublic(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  const imported = importedFiles(checker, entryFiles);
  // The engine and the dependencies also call methods that the code never names, such as `then` and `toJSON`.
  const language = program.getSourceFiles().filter(isLanguage);
  for (const file of [...imported, ...language]) {
    if (file.isDeclarationFile) keepMembers(file, kept);
    else visit(file);
  }
  return [...declared].filter((name) => !kept.has(name)).sort();
}

/**
 * Gives a function that keeps the properties of a type and of every type inside it. Data stops at functions and at
 * instances of the package's classes, which the outside only hands back. A public type does not.
 */
function typeWalker(checker, kept, isPublic) {
  const seen = new Set();
  return function keep(type) {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.isUnionOrIntersection()) return type.types.forEach(keep);
    if (type.isTypeParameter()) return void (type.getConstraint() && keep(type.getConstraint()));
    if (!(type.flags & ts.TypeFlags.Object) || (!isPublic && type.symbol?.flags & ts.SymbolFlags.Class)) return;
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(keep);
    for (const { type: item } of checker.getIndexInfosOfType(type)) keep(item);
    for (const property of type.getProperties()) {
      const [declaration] = property.declarations ?? [];
      if (declaration && (isExternal(declaration) || isPrivate(declaration))) continue;
      kept.add(property.name);
      keep(checker.getTypeOfSymbol(property));
    }
    for (const signature of isPublic ? [...type.getCallSignatures(), ...type.getConstructSignatures()] : []) {
      for (const parameter of signature.parameters) keep(checker.getTypeOfSymbol(parameter));
      keep(signature.getReturnType());
    }
  };
}

/** The functions that turn the keys of their first argument into strings, or the other way round. */
const KEY_READERS = /^(Object\.(keys|entries|hasOwn|get\w+|define\w+)|JSON\.stringify|Reflect\.\w+)$/;

/** The object whose keys a node lists or computes, if it does. */
function keyedObjectOf(node, typeOf) {
  if (ts.isForInStatement(node)) return node.expression;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
    return ts.isStringLiteralLike(node.left) ? undefined : node.right;
  }
  if (ts.isCallExpression(node)) return KEY_READERS.test(node.expression.getText()) ? node.arguments[0] : undefined;
  if (!ts.isElementAccessExpression(node)) return undefined;
  const isNumber = membersOf(typeOf(node.argumentExpression)).every(({ flags }) => flags & ts.TypeFlags.NumberLike);
  return isNumber ? undefined : node.expression;
}

/** Whether an expression's value goes somewhere that has a type of its own. */
function isPassedOn(node) {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent)) return parent.right === node && ts.isAssignmentExpression(parent);
  if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent) || ts.isArrayLiteralExpression(parent)) return true;
  if (ts.isAsExpression(parent) || ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.initializer === node || parent.body === node;
}

/** The files given, and all that they import. */
function importedFiles(checker, files) {
  const found = new Set(files);
  for (const { statements } of found) {
    for (const { moduleSpecifier } of statements) {
      const module = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier);
      for (const declaration of module?.declarations ?? []) found.add(declaration.getSourceFile());
    }
  }
  return found;
}

function keepMembers(node, kept) {
  if (isMember(node) || ts.isDeclarationStatement(node)) kept.add(node.name?.text);
  ts.forEachChild(node, (child) => keepMembers(child, kept));
}

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const isExternal = (node) => node.getSourceFile().isDeclarationFile;
const isLanguage = (node) => /\/lib\.es[^/]*$/.test(node.getSourceFile().fileName);
/** Whether the web, Node or a dependency declares it. */
const isPlatform = (node) => isExternal(node) && !isLanguage(node);
const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
