/** The scenes and labels that the arguments of a call stand for. */
import { fail } from '../../vm/base/errors.ts';
import { charge } from '../../vm/base/limits.ts';
import type { Statement } from '../../vm/code/debug-info.ts';
import { labelSeenFrom, labelsOf } from '../../vm/code/scenes.ts';
import { placeOfCall } from '../../vm/exec/call-site.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { Kind } from '../../vm/values/boxed.ts';
import type { Closure } from '../../vm/values/functions.ts';
import { is, type Value } from '../../vm/values/values.ts';
import { expected } from './items.ts';

/** The functions that a scene runs: its own, a script's or a storylet's, or each variant of an overload. */
export function bodiesOf(scene: Value | undefined): Closure[] {
  if (is(scene, Kind.Closure)) return [scene];
  if (is(scene, Kind.Typed)) return bodiesOf(scene.value);
  if (is(scene, Kind.Overload)) {
    charge(16 * scene.variants.length);
    return scene.variants.filter((variant) => is(variant, Kind.Closure));
  }
  return is(scene, Kind.Native) && scene.bound ? bodiesOf(scene.bound[1]) : expected('a scene', scene ?? null);
}

export function definitionOf({ routine: { program, start } }: Closure): Statement {
  return program.debugInfo.statementAt(start);
}

function nameOf(label: Value): string {
  return is(label, Kind.Anchor) ? `#${label.name}` : expected('a #label', label);
}

const failWithout = (name: string): never => fail(`the scene has no line that is only ${name}`);

/** A label of the scene that is running. */
export function ownLabel(vm: Machine, label: Value): Statement {
  const { program, pc } = placeOfCall(vm);
  return labelSeenFrom(program, pc, nameOf(label)) ?? failWithout(nameOf(label));
}

/** A label of any scene, with the function that has it. */
export function labelIn(scene: Value, label: Value): [body: Closure, label: Statement] {
  for (const body of bodiesOf(scene)) {
    const found = labelsOf(body.routine.program, definitionOf(body)).get(nameOf(label));
    if (found) return [body, found];
  }
  return failWithout(nameOf(label));
}
