/** Recognises the usual way to declare a saved variable, `:&gold => persist("gold", 0)`, for vm/exec/aliases.ts. */
import { PERSIST_NAMES } from '../vm/code/guard-names.ts';
import { Op, sizeOf } from '../vm/code/instructions.ts';
import type { Routine } from '../vm/code/program.ts';
import { Stored } from '../vm/code/stored-names.ts';
import { keyOf } from '../vm/values/equality.ts';
import type { Closure, Overload } from '../vm/values/functions.ts';
import type { Variable } from '../vm/values/store.ts';
import type { Value } from '../vm/values/values.ts';
import { isCurrent } from './persistence.ts';

/** The instructions that a default may be. `true` and `false` are names. */
const DEFAULTS: readonly Op[] = [Op.Nil, Op.Boolean, Op.Integer, Op.Number, Op.String, Op.GetLink];

/** The string in a routine that is only `persist("string")` or `persist("string", default)`. */
function keyIn({ program, entry }: Routine): string | undefined {
  const { code } = program.image;
  const hasDefault = DEFAULTS.includes(code[entry + 4]);
  const call = entry + 4 + (hasDefault ? sizeOf(code[entry + 4]) : 0);
  const expected = [Op.GetLink, Op.String, Op.Call, hasDefault ? 2 : 1, Op.Return];
  const matches = [entry, entry + 2, call, call + 1, call + 2].every((pc, i) => code[pc] === expected[i]);
  return matches && PERSIST_NAMES.includes(program.string(code[entry + 1]))
    ? program.string(code[entry + 3])
    : undefined;
}

/** Whether a closure's first name is known to mean `callee`, and its other, if any, to be no alias. */
function calls({ links }: Closure, callee: Value | undefined, stamp: number): boolean {
  return links[0].reader === stamp && links[0].current.value === callee && links[links.length - 1].reader === stamp;
}

/** The alias's setter is compiled from the same expression, so the getter answers for both. */
export function persistTarget(getter: Closure): Overload['findTarget'] {
  const key = keyIn(getter.routine);
  if (key === undefined) return undefined;
  let persist: Value | undefined;
  let last: Variable | undefined;
  return (vm) => {
    const { branch, world } = vm;
    persist ??= world.original('persist');
    if (!calls(getter, persist, branch.stamp)) return undefined;
    const stored = world.storedNames.of(Stored.Key, key);
    return isCurrent(vm, last) && last.name === stored ? last : (last = branch.persistent(keyOf(stored)));
  };
}
