/** Tells whether the closures that a function makes can outlive its call. They all share the variables that any sees. */
import ts from 'typescript';

/** The language's methods that call a function and do not keep it. */
const CALLS_AT_ONCE = /^(map|flatMap|filter|forEach|some|every|reduce|find\w*|sort|toSorted|from|replace)$/;

export function keepsClosures(owner, checker, referencesTo) {
  const followed = new Set();

  /** Whether the function that a variable holds may be kept. */
  function isVariableKept(declaration) {
    if (followed.has(declaration)) return false;
    followed.add(declaration);
    return referencesTo(declaration).some(isKept);
  }

  /** Whether the function that an expression gives may be kept. */
  function isKept(node) {
    const { parent } = node;
    if (ts.isFunctionDeclaration(node)) return isVariableKept(node);
    if (ts.isVariableDeclaration(parent)) return isVariableKept(parent);
    if (!ts.isCallExpression(parent)) return true;
    if (parent.expression === node) return false;
    const callee = checker.getResolvedSignature(parent).declaration;
    if (!callee?.body) return !CALLS_AT_ONCE.test(callee?.name?.text);
    const parameter = callee.parameters[parent.arguments.indexOf(node)];
    return !parameter || parameter.dotDotDotToken !== undefined || isVariableKept(parameter);
  }

  const holdsKept = (node) => (ts.isFunctionLikeDeclaration(node) && isKept(node)) || ts.forEachChild(node, holdsKept);
  return ts.forEachChild(owner, holdsKept) === true;
}
