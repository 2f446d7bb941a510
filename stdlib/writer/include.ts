/**
 * Files that run once, with their exports in the root. A hidden global marks each of them. It lives in the same branch
 * as those exports, so a merge, a rewind or a snapshot keeps the two together, and a save holds neither.
 */
import { DEFAULT_FILE } from '../../vm/code/program.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { declare } from '../../vm/exec/variables.ts';
import { existing, exportScopeOf } from '../../vm/values/scope.ts';
import type { Topic } from '../natives.ts';
import { enterFile, resolve } from '../scopes.ts';

/** Gives false if the file was marked already. */
export function markIncluded(vm: Machine, file: string): boolean {
  const name = `?file ${file}`;
  if (existing(vm.world.globals, name, vm.branch)) return false;
  declare(vm, vm.world.globals, name, file);
  return true;
}

/** The name in each mark, or undefined for a mark of another branch. */
export function includedFiles({ world, branch }: Machine): unknown[] {
  return world.globals.variables().flatMap((mark) => (/^\?file /.test(mark.name as string) ? branch.peek(mark) : []));
}

export const include: Topic = {
  'include(path::is string)'(vm, path: string) {
    const program = resolve(vm, path);
    const includer = vm.site()?.callee.routine.program;
    // The main file was never included, but must not start again when a cycle leads back to it.
    if (includer && exportScopeOf(vm.scope) === vm.world.exports) markIncluded(vm, includer.file);
    // Programs that were compiled without a name can only be told apart by their paths.
    const isNew = markIncluded(vm, program.file === DEFAULT_FILE ? path : program.file);
    return isNew ? enterFile(vm, program, vm.world.globals, null) : null;
  },
};
