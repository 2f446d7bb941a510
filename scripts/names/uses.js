/** Finds where the source names a property, and tells the shapes which objects it makes and copies. */
import ts from 'typescript';
import { isObjectAssign, membersOf, typeWalker } from './types.js';

/**
 * The identifiers that name a property. One that names a constructor's parameter which declares a property has
 * that as its `variable`. A shorthand can name both.
 */
export function usesIn(files, shapes) {
  const { checker } = shapes;
  const typeOf = (node) => checker.getTypeAtLocation(node);
  const instanceOf = ({ symbol }) => checker.getDeclaredTypeOfSymbol(symbol);
  const meet = typeWalker(checker, (type) => shapes.meet(type));
  const uses = [];

  /** With many sources, `Object.assign` is declared to give `any`. */
  function typeOfCopy(node) {
    return typeOf(isObjectAssign(node) && typeOf(node).flags & ts.TypeFlags.Any ? node.arguments[0] : node);
  }

  /** The type of the object whose property an identifier names, if it names one. */
  function ownerOf(node) {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent) && parent.name === node) return typeOf(parent.expression);
    if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken) {
      if ((parent.propertyName ?? parent.name) === node) return typeOf(parent.parent);
    }
    if (parent.name === node && (ts.isClassElement(parent) || ts.isTypeElement(parent) || isLiteralMember(parent))) {
      const isStatic = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static;
      if (!ts.isClassLike(parent.parent)) return typeOfCopy(copyOf(parent.parent) ?? parent.parent);
      return isStatic ? checker.getTypeOfSymbol(parent.parent.symbol) : instanceOf(parent.parent);
    }
    return undefined;
  }

  /** The class of which an identifier names a parameter property, if it names one. */
  function classOf(node) {
    if (!ts.findAncestor(node, ts.isConstructorDeclaration)) return undefined;
    const symbol = checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
    const declaration = symbol?.valueDeclaration;
    const isParameter = declaration && ts.isParameterPropertyDeclaration(declaration, declaration.parent);
    return isParameter ? instanceOf(declaration.parent.parent) : undefined;
  }

  function noteObjects(node) {
    if (ts.isClassLike(node)) [instanceOf(node), checker.getTypeOfSymbol(node.symbol)].forEach(meet);
    if (ts.isExpressionNode(node)) meet(typeOf(node));
    const copied = ts.isSpreadAssignment(node) ? [node.expression] : isObjectAssign(node) ? node.arguments : [];
    for (const source of copied.filter(mayHideProperties)) shapes.convert(typeOf(source), typeOfCopy(copyOf(source)));
    // A cast is taken at its word, but one to optional properties may ask for what the object lacks.
    if (ts.isAsExpression(node) && shapes.isPartial(typeOf(node)))
      shapes.convert(typeOf(node.expression), typeOf(node));
  }

  function noteAssigned(target, ...sources) {
    for (const { name } of sources.flatMap(membersOf).flatMap((source) => source.getProperties()))
      shapes.write(target, name);
  }

  function visit(node) {
    if (ts.isIdentifier(node)) {
      const [owner, declarer] = [ownerOf(node), classOf(node)];
      const property = owner && shapes.property(owner, node.text, isAccess(node));
      const variable = declarer && shapes.property(declarer, node.text, true);
      if (property || variable) uses.push({ node, owner, property, variable });
      if (owner && isWrite(node)) shapes.write(owner, node.text);
    }
    if (isObjectAssign(node) && !ts.isNewExpression(node.arguments[0])) noteAssigned(...node.arguments.map(typeOf));
    noteObjects(node);
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return uses;
}

/** Whether an identifier reaches into objects that were made with another type. A class does so for its subclasses. */
const isAccess = ({ parent }) =>
  isLiteralMember(parent) ? ts.isAssignmentTarget(parent.parent) : !ts.isTypeElement(parent);

/** Whether an identifier gives a property another value than its object was made with. A getter may do so at each read. */
function isWrite({ parent }) {
  if (ts.isAccessor(parent) || ts.isDeleteExpression(parent.parent)) return true;
  if (!ts.isPropertyAccessExpression(parent) || !ts.isAssignmentTarget(parent)) return false;
  return !ts.isThis(parent.expression) || !ts.isConstructorDeclaration(ts.getContainingFunction(parent));
}

/** The literal or the call of `Object.assign` that an expression's properties are copied into, if there is one. */
function copyOf(node) {
  const { parent } = node;
  if (ts.isSpreadAssignment(parent)) return parent.parent;
  if (isObjectAssign(parent)) return parent;
  return resultsOf(parent).includes(node) ? copyOf(parent) : undefined;
}

/** Whether an expression's object may have more properties than its type says. That of a plain literal has not. */
function mayHideProperties(node) {
  if (ts.isObjectLiteralExpression(node)) return node.properties.some(ts.isSpreadAssignment);
  const results = resultsOf(node);
  return results.length === 0 || results.some(mayHideProperties);
}

/** The operands whose object an expression may give as its own. */
function resultsOf(node) {
  if (ts.isParenthesizedExpression(node)) return [node.expression];
  const isAnd = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isAnd ? [node.right] : [];
}

const isLiteralMember = (node) => ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent);
