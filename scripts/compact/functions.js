/** Writes top-level functions as arrow functions, which minify to less. A minifier does not, since they are not hoisted. */

/** Each function stays where it is, or moves to just before the first other statement that could lead to a call of it. */
export function functionsToArrows(source, scopes) {
  const module = scopes.globalScope.childScopes[0];
  const { body } = module.block;
  const arrows = new Set(body.filter((node) => canBeArrow(node, scopes)));
  for (const { start, id, body, end } of arrows) {
    source.update(start, id.end, `var ${id.name} = `).appendLeft(body.start, '=> ').appendLeft(end, ';');
  }

  const needs = new Map(body.map((statement) => [statement, []]));
  for (const { identifiers, references } of module.variables) {
    for (const { identifier } of references) needs.get(statementOf(identifier)).push(statementOf(identifiers[0]));
  }

  const reached = new Set();
  function hoist(statement, before) {
    if (reached.has(statement)) return;
    reached.add(statement);
    for (const needed of needs.get(statement)) hoist(needed, before);
    if (arrows.has(statement) && statement.start > before.start)
      source.move(statement.start, statement.end, before.start);
  }
  for (const statement of body) if (!arrows.has(statement)) hoist(statement, statement);
}

function canBeArrow(node, scopes) {
  if (node.type !== 'FunctionDeclaration' || node.generator || node.async) return false;
  return !usesItsCall(scopes.acquire(node));
}

/** Whether a function, or an arrow function in it, uses `this` or `arguments`. */
function usesItsCall({ thisFound, set, childScopes }) {
  const sharesCall = ({ type, block }) => type !== 'function' || block.type === 'ArrowFunctionExpression';
  return thisFound || set.get('arguments')?.references.length > 0 || childScopes.filter(sharesCall).some(usesItsCall);
}

const statementOf = (node) => (node.parent.type === 'Program' ? node : statementOf(node.parent));
