/** Stands for a function or quote whose code is no longer in the script. */
import { factory } from '../../stdlib/natives.ts';
import { fail } from '../../vm/base/errors.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { isCallable, variantsOf } from '../../vm/values/functions.ts';
import { is, type Value } from '../../vm/values/values.ts';

const GONE = 'deleted function';

export const gone = factory(GONE, '(...)', (scene: string) => () => {
  return fail(`this function${scene && `, from "${scene}",`} was deleted from the script after the game was saved`);
});

export function isGone(value: Value | undefined): boolean {
  if (is(value, Kind.Typed)) return isGone(value.value);
  return isCallable(value) && variantsOf(value).every((variant) => is(variant, Kind.Native) && variant.id === GONE);
}
