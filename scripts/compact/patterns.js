/** A variable that is declared by a pattern can be neither inlined nor stored in another variable. */

/** Writes `const { a } = b` as `const a = b.a`. */
export function expandPatterns(source, scopes) {
  const definitions = scopes.scopes.flatMap(({ variables }) => variables).flatMap(({ defs }) => defs);
  for (const { type, name, node } of definitions) {
    if (type !== 'Variable' || !node.init || node.id.properties?.length !== 1) continue;
    const [{ key, value, computed }] = node.id.properties;
    if (value !== name || computed || key.type !== 'Identifier') continue;
    source.update(node.id.start, source.original.indexOf('=', node.id.end) + 1, `${name.name} = (`);
    source.appendLeft(node.end, `).${key.name}`);
  }
}
