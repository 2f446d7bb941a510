/**
 * Finds the properties that code outside the package can meet, which keep their names. Such a property:
 *
 * - can be reached from the type of something that an entry exports;
 * - is declared by the language, the platform or a dependency;
 * - belongs to an object whose keys are data: one that is indexed by a computed key, listed, or given to or taken from
 *   code that does not know its type;
 * - or has a name that is used without a type to say whose it is: on an `any`, or as a string that serves as a key.
 */
import ts from 'typescript';
import { isExternal, isLanguage, isMember, isPlatform, isPrivate, membersOf, typeWalker } from './types.js';

/** Every object has these, or is asked for them, without its type listing them. */
export const IMPLICIT = [...Object.getOwnPropertyNames(Object.prototype), 'toJSON', 'then'];

/** Marks the exposed properties in `shapes`, and gives each name that is used without a type, with its node. */
export function keepExposed(shapes, entryFiles, files) {
  const { checker } = shapes;
  const untyped = [];
  const keepPublic = typeWalker(checker, keepVisible);
  // Data stops at functions and at instances of the package's classes, which the outside only hands back.
  const keepData = typeWalker(checker, keepVisible, { stopsAtCode: true });
  const typeOf = (node) => checker.getTypeAtLocation(node);

  const expectedTypeOf = (node) => checker.getContextualType(node, ts.ContextFlags.SkipBindingPatterns);

  /** The declaration of the parameter that an argument is given for. */
  function parameterOf(node) {
    const call = node.parent;
    if (!ts.isCallOrNewExpression(call)) return undefined;
    return checker.getResolvedSignature(call).declaration?.parameters[call.arguments?.indexOf(node)];
  }

  /** Whether a type says nothing of the keys that its values have. */
  function hasUnknownKeys(type) {
    if (type.isUnion()) return type.types.some(hasUnknownKeys);
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) return true;
    return type.getStringIndexType() !== undefined || checker.isEmptyAnonymousObjectType(type);
  }

  /** The type of an array's items, at any depth, or else the type itself. */
  const contentOf = (type) => (checker.isArrayType(type) ? contentOf(checker.getTypeArguments(type)[0]) : type);

  function keepVisible(type) {
    shapes.meet(type);
    for (const { name, declarations } of type.getProperties()) {
      if (!declarations?.some(isPrivate)) shapes.property(type, name)?.keep();
    }
  }

  function keepKeys(type) {
    for (const { properties } of shapes.of(type)) properties.forEach((property) => property.keep());
  }

  /** Keeps a property unless the package declares it for this type. */
  function noteUse(node, name, type) {
    const isOwn = (declaration) =>
      !isExternal(declaration) && (isMember(declaration) || ts.isObjectLiteralElement(declaration));
    for (const owner of membersOf(type)) {
      const symbol = checker.getApparentType(owner).getProperty(name);
      const isLiteral = owner.objectFlags & ts.ObjectFlags.ObjectLiteral;
      if (!symbol && !isLiteral && hasUnknownKeys(owner)) untyped.push({ node, name });
      if (symbol && !symbol.declarations?.every(isOwn)) shapes.property(owner, name)?.keep();
    }
  }

  /** Keeps the names by which the receiver of a value may read it, unless that receiver is the package's. */
  function notePassing(node) {
    const expected = expectedTypeOf(node);
    if (!expected || isOnlyTested(node, expected) || isOnlyCopied(node) || isOnlyCompared(node)) return;
    if (contentOf(typeOf(node)).flags & ts.TypeFlags.Any) keepData(expected);
    const isForeign = (type) => type.symbol?.declarations?.every(isPlatform);
    if (hasUnknownKeys(expected) || membersOf(expected).some(isForeign)) keepData(typeOf(node));
  }

  /** Whether it is the result of a predicate, as that of `filter`. */
  function isOnlyTested({ parent }, expected) {
    if (!(expected.flags & ts.TypeFlags.Unknown) || !ts.isArrowFunction(parent)) return false;
    return expectedTypeOf(parent)?.symbol?.declarations.every(isLanguage) ?? false;
  }

  /** Whether it is given to a function of the language that does not look inside the values of its properties. */
  function isOnlyCopied({ parent }) {
    if (!ts.isCallExpression(parent) || !SHALLOW.test(parent.expression.getText())) return false;
    return !hasUnknownKeys(typeOf(parent.arguments[0]));
  }

  /** Whether it is given to a function that only looks it up in a map or a set, itself or through another. */
  function isOnlyCompared(node, callers = []) {
    const parameter = parameterOf(node);
    const body = parameter?.parent.body;
    if (!body || callers.includes(body) || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return false;
    const hasOtherUse = (use) =>
      use.text === parameter.name.text
        ? !isMapKey(use) && !isOnlyCompared(use, [...callers, body])
        : ts.forEachChild(use, hasOtherUse);
    return !hasOtherUse(body);
  }

  /** Whether it is the key for a map or a set whose type of key is a parameter, and which so cannot look into it. */
  function isMapKey(node) {
    const parameter = node.parent.arguments?.[0] === node && parameterOf(node);
    if (!parameter || !typeOf(parameter).isTypeParameter()) return false;
    return /^(get|set|has|add|delete)$/.test(parameter.parent.name?.text);
  }

  /** Whether a string is written as a key, or is given to a function that takes one. */
  function isKey(node) {
    const { parent } = node;
    if (parent.name === node || parent.propertyName === node || ts.isComputedPropertyName(parent)) return true;
    if (ts.isElementAccessExpression(parent) || (isIn(parent) && parent.left === node)) return true;
    if (!ts.isCallOrNewExpression(parent)) return false;
    const parameter = parameterOf(node);
    const declared = parameter && typeOf(parameter);
    const isKeyof = (type) => type?.flags & ts.TypeFlags.Index;
    const bound = declared?.isTypeParameter() && declared.symbol.declarations[0].constraint;
    return KEY_READERS.test(parent.expression.getText()) || isKeyof(bound ? typeOf(bound) : declared);
  }

  function visit(node) {
    if (ts.isStringLiteralLike(node) && isKey(node)) untyped.push({ node, name: node.text });
    if (ts.isPropertyAccessExpression(node)) noteUse(node, node.name.text, typeOf(node.expression));
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const key = node.propertyName ?? node.name;
      if (ts.isComputedPropertyName(key)) keepKeys(typeOf(node.parent));
      else noteUse(node, key.text, typeOf(node.parent));
    }
    if (ts.isObjectLiteralExpression(node)) {
      // A spread of an `any` leaves the whole literal without a type.
      if (typeOf(node).flags & ts.TypeFlags.Any)
        for (const { name } of node.properties) if (name) untyped.push({ node, name: name.text });
      const expected = !isOnlyCopied(node) && expectedTypeOf(node);
      if (expected && hasUnknownKeys(expected)) keepKeys(typeOf(node));
      else if (expected) for (const { name } of typeOf(node).getProperties()) noteUse(node, name, expected);
    }

    // The engine calls such a method, and reads what it gives.
    if (ts.isComputedPropertyName(node) && node.getText().startsWith('[Symbol.')) keepPublic(typeOf(node.parent));

    const listed = keyedObjectOf(node, typeOf);
    if (listed) keepKeys(typeOf(listed));
    if (ts.isAsExpression(node) && hasUnknownKeys(contentOf(typeOf(node.expression)))) keepData(typeOf(node));
    if (ts.isExpression(node) && isPassedOn(node)) notePassing(node);
    ts.forEachChild(node, visit);
  }

  /** The engine and the dependencies also use members that the code never names, such as those of their options. */
  function visitDeclarations(node) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isClassLike(node)) keepKeys(typeOf(node));
    ts.forEachChild(node, visitDeclarations);
  }

  for (const file of entryFiles) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Value) keepPublic(checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type) keepPublic(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  for (const file of files) (file.isDeclarationFile ? visitDeclarations : visit)(file);
  return untyped;
}

const SHALLOW = /^(Object\.(assign|keys|values|entries|hasOwn)|Array\.isArray|String)$/;

/** The functions that turn the keys of their first argument into strings, or the other way round. */
const KEY_READERS = /^(Object\.(keys|entries|hasOwn|get\w+|define\w+)|JSON\.stringify|Reflect\.\w+)$/;

/** The object whose keys a node lists or computes, if it does. */
function keyedObjectOf(node, typeOf) {
  if (ts.isForInStatement(node)) return node.expression;
  if (isIn(node)) {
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

const isIn = (node) => ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword;
