/** The syntax tree and scopes of a built file. */
import { parse } from 'acorn';
import { analyze } from 'eslint-scope';

const LANGUAGE = { ecmaVersion: 2022, sourceType: 'module' };

/** Gives eslint-scope's account of a module. Each node of its tree has a `parent`. */
export function analyse(code) {
  const program = parse(code, { ...LANGUAGE, ranges: true });
  linkParents(program);
  return analyze(program, LANGUAGE);
}

function linkParents(parent) {
  for (const child of Object.values(parent).flat()) {
    if (!child?.type) continue;
    Object.defineProperty(child, 'parent', { value: parent, configurable: true });
    linkParents(child);
  }
}

/** Whether `name` could stand for `variable` wherever that is used, without meeting a variable inside `scope`. */
export function canRename(variable, { name, scope }) {
  const reaches = (from) => from === scope || (from !== null && !from.set.has(name) && reaches(from.upper));
  return variable.references.every(({ from }) => reaches(from));
}

/** Makes every use of a variable a use of `name`. */
export function rename(source, variable, name) {
  for (const { identifier } of variable.references) {
    const { parent } = identifier.parent.type === 'AssignmentPattern' ? identifier.parent : identifier;
    const isShorthand = parent.shorthand && parent.start === identifier.start;
    source.update(identifier.start, identifier.end, isShorthand ? `${identifier.name}: ${name}` : name);
  }
}
