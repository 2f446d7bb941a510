/**
 * esbuild writes a class that names itself as `var A = class _A {}`. The inner name takes the first short name from all
 * its methods, which then compress worse because they no longer look like other code.
 */
import { canRename, rename } from './scopes.js';

/** Makes each top-level class use its outer name, unless it runs code before that name has a value. */
export function dropClassNames(source, scopes) {
  for (const { type, block, upper, variables } of scopes.scopes) {
    if (type !== 'class' || upper.type !== 'module' || !block.id || block.parent.type !== 'VariableDeclarator')
      continue;
    const [inner] = variables;
    const outer = upper.set.get(block.parent.id.name);
    if (block.body.body.some(isStaticInitializer) || !canRename(inner, outer)) continue;
    rename(source, inner, outer.name);
    source.remove(block.id.start, block.id.end);
  }
}

const isStaticInitializer = (member) =>
  member.type === 'StaticBlock' || (member.static && member.type !== 'MethodDefinition');
