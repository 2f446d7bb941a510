/**
 * Reports mistakes that come from a choice's body being a function of its own, which runs after the player has picked.
 */
import { calleeName } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { Definition, Reference, Routine } from '../../analysis/model.ts';
import { changing, type Finding } from './rule.ts';

export function* loopVariablesInChoices({ model, bindings }: Analysis): Iterable<Finding> {
  for (const variable of model.variables) {
    const { name, definitions } = variable;
    const warned = new Set<Routine>();
    for (const reference of definitions[0].loop ? bindings.referencesTo(variable) : []) {
      const choice = lateChoiceAround(reference, definitions[0]);
      if (!choice || warned.has(choice)) continue;
      warned.add(choice);
      const message = `This choice runs after the loop has moved on, so "${name}" is its last item by then. Copy it above the choice, with ":this ${name} = ${name}", and use the copy.`;
      yield { code: 'loop-variable-in-choice', at: reference, message };
    }
  }
}

/** The choice in the loop whose body holds the reference, unless it is offered before the iteration ends. */
function lateChoiceAround({ site }: Reference, { site: loopSite, loop }: Definition): Routine | undefined {
  let choice: Routine | undefined;
  for (let { routine } = site; routine.site && routine !== loopSite.routine; routine = routine.site.routine) {
    if (routine.kind === 'choice') choice = routine;
  }
  if (!choice) return undefined;
  const lastFlush = Math.max(loop!.lastFlush, choice.site!.loop?.lastFlush ?? 0);
  return lastFlush > choice.end ? undefined : choice;
}

export function* exitsInChoices({ model }: Analysis): Iterable<Finding> {
  for (const call of model.calls.values()) {
    const { node, site, library, valueUse } = call;
    if (site.routine.kind !== 'choice' || valueUse === 'kept') continue;
    const leavesLoop = library === 'break' || library === 'continue';
    if (leavesLoop ? site.loop : library !== 'return') continue;
    const advice =
      leavesLoop && site.routine.site?.loop?.isMenu
        ? 'To end the menu, write "leave menu!".'
        : leavesLoop
          ? 'Set a variable here, and test it after a "---" under the choices.'
          : 'To leave the scene, write "leave scene!".';
    const message = `"${calleeName(node)}" leaves only this choice, not the ${leavesLoop ? 'loop' : 'function'} around it. ${advice}`;
    const exit = !leavesLoop ? ['leave scene'] : site.routine.site?.loop?.isMenu ? ['leave menu'] : [];
    yield { code: 'exit-in-choice', at: call, message, fixes: changing(calleeName(node)!, ...exit) };
  }
}
