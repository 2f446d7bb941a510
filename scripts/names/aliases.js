/**
 * Finds the local variables that only stand for a property which never changes, as in `const { image } = program`.
 * Reading the property at each use is longer, but it compresses better than a variable that has another letter in each
 * function.
 */
import ts from 'typescript';
import { keepsClosures } from './closures.js';
import { referencesIn } from './references.js';

/**
 * Gives each node to replace, with the parts of its replacement: text, and identifiers that name a property.
 * `isConstant` tells whether the property that an identifier names keeps its value.
 */
export function aliasesIn(files, checker, isConstant) {
  const referencesTo = referencesIn(files, checker);
  /** For each variable that is dropped, its path: a variable or `this`, followed by properties. */
  const paths = new Map();
  const edits = [];
  let parameterCount = 0;

  const isAssigned = (declaration) => referencesTo(declaration).some(ts.isAssignmentTarget);

  /** The path of an expression whose value is the same wherever it is evaluated. */
  function pathOf(node) {
    if (ts.isNonNullExpression(node)) return pathOf(node.expression);
    // A constructor has yet to set the properties, and its parameters are renamed along with them.
    if (ts.isConstructorDeclaration(ts.getThisContainer(node))) return undefined;
    if (ts.isThis(node)) return ['this'];
    if (ts.isPropertyAccessExpression(node) && !node.questionDotToken)
      return extend(pathOf(node.expression), node.name);
    const declaration = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration;
    if (!declaration || !ts.getContainingFunction(declaration) || isAssigned(declaration)) return undefined;
    return paths.get(declaration) ?? [node.text];
  }

  const extend = (path, name) => (path && isConstant(name) ? [...path, name] : undefined);

  /** The path of an element of a pattern. Beside a `...rest`, an element also has an effect on that. */
  function pathIn(path, { initializer, parent, name, propertyName = name }) {
    return initializer || parent.elements.at(-1).dotDotDotToken ? undefined : extend(path, propertyName);
  }

  /** Whether a path can be read in place of a variable, at each of its uses. */
  function canReplace(declaration, path) {
    if (!path || isAssigned(declaration)) return false;
    const owner = ts.getContainingFunction(declaration);
    const meaningAt = (node) =>
      path[0] === 'this' ? ts.getThisContainer(node) : checker.resolveName(path[0], node, ts.SymbolFlags.Value, false);
    // A closure that is kept would keep the whole object alive, and a call would get it as `this`.
    return referencesTo(declaration).every(
      (use) =>
        meaningAt(use) === meaningAt(declaration) &&
        (ts.getContainingFunction(use) === owner || !keepsClosures(owner, checker, referencesTo)) &&
        !(ts.isCallExpression(use.parent) && use.parent.expression === use) &&
        !isInLoop(use, declaration),
    );
  }

  /** The variables of a declaration or of an element of its pattern, each with its path if it has one. */
  function variablesOf(declaration, path) {
    const { name } = declaration;
    if (!ts.isObjectBindingPattern(name)) return [[declaration, ts.isIdentifier(name) ? path : undefined]];
    return name.elements.flatMap((element) => variablesOf(element, pathIn(path, element)));
  }

  /** Replaces the uses of all the variables of a declaration, or of none. Tells which. */
  function replace(declaration, path) {
    const variables = variablesOf(declaration, path);
    if (!variables.every((variable) => canReplace(...variable))) return false;
    for (const [variable, own] of variables) {
      paths.set(variable, own);
      for (const use of referencesTo(variable)) edits.push([use, own]);
    }
    return true;
  }

  function visitStatement(statement) {
    const [declaration, second] = statement.declarationList.declarations;
    const path = !second && declaration.initializer && pathOf(declaration.initializer);
    if (!path) return;
    if (replace(declaration, path)) edits.push([statement, []]);
    else if (ts.isObjectBindingPattern(declaration.name)) {
      for (const element of declaration.name.elements)
        if (replace(element, pathIn(path, element))) edits.push([element, []]);
    }
  }

  function visit(node) {
    if (ts.isVariableStatement(node) && ts.getContainingFunction(node)) visitStatement(node);
    if (isGiven(node) && ts.isObjectBindingPattern(node.name)) {
      const path = [`given$${parameterCount++}`];
      if (replace(node, path)) edits.push([node.name, path]);
    }
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return edits;
}

/** Whether a declaration gets its value from a call or a `for … of`. */
const isGiven = (node) =>
  (ts.isParameter(node) && node.parent.body) ||
  (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent));

/** The hot loops are `for (;;)` and `while`, and a variable that is declared before one is there for speed. */
function isInLoop(use, declaration) {
  const loop = ts.findAncestor(use, (node) => ts.isForStatement(node) || ts.isWhileStatement(node));
  return loop !== undefined && loop.pos > declaration.pos;
}
