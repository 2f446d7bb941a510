/**
 * Finds scenes and labels among a program's statements. A *scene* is a definition of a function, a script or a storylet,
 * or else the file. A *label* is a line that is only an anchor, and its statement is named like that anchor, with the `#`.
 */
import { cached } from '../base/cached.ts';
import { Role, type Statement } from './debug-info.ts';
import { Op, popsAt, READS_BY_NAME, sizeOf } from './instructions.ts';
import { SCENE_MAKERS } from './library-names.ts';
import type { Program, Routine } from './program.ts';

export function isLabel(name: string): boolean {
  return name[0] === '#';
}

/** The code of the scene that a statement defines, if it defines one. */
export function sceneBody(program: Program, { role, start, end, children }: Statement): Routine | undefined {
  if (role < Role.Definition) return undefined;
  const { code } = program.image;
  const outer = program.routineAt(start);
  const nameAt = (pc: number): string => (READS_BY_NAME.includes(code[pc]) ? program.string(code[pc + 1]) : '');
  // The value is the first operand, unless `=` is not inlined. It then comes after that function and the symbol.
  const { heights } = program.analysis;
  const height = heights[start] + (nameAt(start) === '_=_' ? 2 : 0);
  let body: Routine | undefined;
  // A function's checks come before it, and may be functions too. So the last match counts.
  program.scan(start, children[0]?.start ?? end, (op, pc) => {
    if (heights[pc] - popsAt(code, pc) !== height || program.routineAt(pc) !== outer) return;
    if (op === Op.Function) body = program.routineAt(pc + sizeOf(op));
    else if (SCENE_MAKERS.includes(nameAt(pc))) body = program.blockAt(pc);
  });
  return body;
}

/** The innermost scene that has the code at `pc`. */
export function sceneAt(program: Program, pc: number, from = program.debugInfo.statementAt(pc)): Statement {
  const body = sceneBody(program, from);
  return !from.parent || (body && body.entry <= pc && pc < body.end) ? from : sceneAt(program, pc, from.parent);
}

const LABELS = new WeakMap<Statement, Map<string, Statement>>();

/** The first label of each name in a scene, without those of the scenes that it defines. */
export function labelsOf(program: Program, scene: Statement): Map<string, Statement> {
  return cached(LABELS, scene, () => {
    const labels = new Map<string, Statement>();
    const visit = (statement: Statement): void => {
      if (isLabel(statement.name) && !labels.has(statement.name)) labels.set(statement.name, statement);
      if (!sceneBody(program, statement)) statement.children.forEach(visit);
    };
    scene.children.forEach(visit);
    return labels;
  });
}

/** The label that the code at `pc` means: that of its own scene, or else of a scene around it. */
export function labelSeenFrom(program: Program, pc: number, name: string): Statement | undefined {
  const scene = sceneAt(program, pc);
  return labelsOf(program, scene).get(name) ?? (scene.parent && labelSeenFrom(program, scene.start, name));
}
