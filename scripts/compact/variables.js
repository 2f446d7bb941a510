/**
 * Stores a local variable in an earlier one that is no longer needed. That saves its declaration, and with fewer names
 * in use more of the minified code looks alike.
 */
import { canRename, rename } from './scopes.js';

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

/** Turns each declaration that can reuse a variable into an assignment to it. */
export function reuseVariables(source, scopes) {
  const locals = scopes.scopes.flatMap(({ variables }) => variables.filter(isPlainLocal));
  /** For each variable that keeps its declaration, the offset in the code from which it is free. */
  const freeFrom = new Map();
  const assignments = new Set();

  for (const variable of locals.sort((a, b) => a.identifiers[0].start - b.identifiers[0].start)) {
    const [{ node }] = variable.defs;
    const isFree = (other) => freeFrom.get(other) <= node.end && canRename(variable, other);
    // A closure keeps the variable itself, so that must be made anew exactly when this one would be.
    const candidates = isCaptured(variable) ? variable.scope.variables : variablesAround(variable.scope);
    const reused = canBeAssignment(node) ? candidates.find(isFree) : undefined;
    freeFrom.set(reused ?? variable, isCaptured(variable) ? Infinity : endOfUse(variable));
    if (!reused) continue;
    rename(source, variable, reused.name);
    assignments.add(node);
  }

  const declarations = locals.map(({ defs }) => defs[0].parent).filter(Boolean);
  for (const declaration of new Set(declarations)) redeclare(source, declaration, assignments);
}

/** Whether it is a parameter, `let` or `const`. A jump may skip a declaration in a `switch`. */
function isPlainLocal({ defs, scope }) {
  if (defs.length !== 1 || scope.variableScope.type !== 'function' || scope.type === 'switch') return false;
  const [{ type, parent }] = defs;
  return type === 'Parameter' || (type === 'Variable' && parent.kind !== 'var');
}

const isCaptured = ({ references, scope }) => references.some(({ from }) => from.variableScope !== scope.variableScope);

const canBeAssignment = ({ type, id, init, parent }) =>
  type === 'VariableDeclarator' && id.type === 'Identifier' && init && parent.parent.type === 'BlockStatement';

/** The variables of a scope and of those around it in the same function, outermost first. */
const variablesAround = (scope) => [
  ...(scope.type === 'function' ? [] : variablesAround(scope.upper)),
  ...scope.variables,
];

/** The offset after the last use of a variable. Its value lasts to the end of any loop that uses it and does not renew it. */
function endOfUse({ identifiers, references, scope }) {
  let end = scope.block.type === 'ForStatement' ? scope.block.end : identifiers[0].end;
  for (const { identifier } of references) {
    end = Math.max(end, identifier.end);
    for (let node = identifier; node !== scope.block; node = node.parent) {
      if (LOOP.test(node.type)) end = Math.max(end, node.end);
    }
  }
  return end;
}

/** Writes a declaration as `let`, since its variables may now be assigned, with each of `assignments` as a statement. */
function redeclare(source, { start, declarations }, assignments) {
  declarations.forEach((declarator, index) => {
    const previous = declarations[index - 1];
    const keyword = assignments.has(declarator) ? ' ' : 'let ';
    if (!previous) source.update(start, declarator.start, keyword);
    else if (assignments.has(previous) || assignments.has(declarator)) {
      source.update(source.original.indexOf(',', previous.end), declarator.start, `; ${keyword}`);
    }
  });
}
