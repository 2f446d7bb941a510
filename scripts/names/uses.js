/** Finds where the source names a property, and tells the shapes which objects it makes and copies. */
import ts from 'typescript';
import { typeWalker } from './types.js';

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

  /** The type of the object whose property an identifier names, if it names one. */
  function ownerOf(node) {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent) && parent.name === node) return typeOf(parent.expression);
    if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken) {
      if ((parent.propertyName ?? parent.name) === node) return typeOf(parent.parent);
    }
    if (parent.name === node && (ts.isClassElement(parent) || ts.isTypeElement(parent) || isLiteralMember(parent))) {
      const isStatic = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static;
      if (!ts.isClassLike(parent.parent)) return typeOf(parent.parent);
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
    if (ts.isSpreadAssignment(node)) shapes.convert(typeOf(node.expression), typeOf(node.parent));
    // A cast is taken at its word, but one to optional properties may ask for what the object lacks.
    if (ts.isAsExpression(node) && shapes.isPartial(typeOf(node)))
      shapes.convert(typeOf(node.expression), typeOf(node));
    if (isObjectAssign(node)) {
      for (const argument of node.arguments.filter(mayHideProperties)) shapes.convert(typeOf(argument), typeOf(node));
    }
  }

  function visit(node) {
    if (ts.isIdentifier(node)) {
      const [owner, declarer] = [ownerOf(node), classOf(node)];
      const property = owner && shapes.property(owner, node.text, isAccess(node));
      const variable = declarer && shapes.property(declarer, node.text, true);
      if (property || variable) uses.push({ node, property, variable });
    }
    noteObjects(node);
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return uses;
}

/** Whether an identifier reaches into objects that were made with another type. A class does so for its subclasses. */
function isAccess({ parent }) {
  if (!isLiteralMember(parent)) return !ts.isTypeElement(parent);
  const literal = parent.parent;
  return ts.isAssignmentTarget(literal) || isObjectAssign(literal.parent);
}

const isObjectAssign = (node) => ts.isCallExpression(node) && node.expression.getText() === 'Object.assign';
const mayHideProperties = (node) => !ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment);
const isLiteralMember = (node) => ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent);
