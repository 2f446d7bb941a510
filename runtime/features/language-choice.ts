/** Which translations the game has chosen, as opposed to those that the story has loaded for itself. */
import { cached } from '../../vm/base/cached.ts';
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { finalFlush } from '../../vm/exec/events.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import type { Closure, Quote } from '../../vm/values/functions.ts';

/** From now on, every text is shown with the translations that are now in use, whenever it was made. */
export function noteSwitch(world: World): void {
  const { pack, translationCount } = world;
  world.wording = pack || translationCount > 0 ? `${pack?.program.fingerprint} ${translationCount}` : '';
  world.hasSwitched = true;
}

export function noteTranslation(vm: Machine, replacement: Quote): boolean {
  vm.world.translationCount++;
  if (!isRunForHost(vm)) return false;
  vm.world.hostTranslations.add(replacement);
  noteSwitch(vm.world);
  return true;
}

const IS_TEMPLATE = new WeakMap<Program, boolean>();

/** Whether a machine does the host's `eval`, or its `run` of a template. */
function isRunForHost({ frames: [{ continuation: bottom, saved }] }: Machine): boolean {
  if (bottom !== finalFlush) return bottom === undefined;
  const { program } = (saved![0] as Closure).routine;
  return cached(IS_TEMPLATE, program, () => isTemplate(program.debugInfo.root));
}

/** Whether a block holds nothing but `->`, definitions, and tags around more of the same. */
function isTemplate({ children }: Statement): boolean {
  return children.every(
    (at) =>
      at.role >= Role.Declaration ||
      at.name === '_->_' ||
      (at.name === '_#_' && at.children.length > 0 && isTemplate(at)),
  );
}
