/** Assembles natives into a library for each language. */
import { once } from '../vm/base/once.ts';
import type { Language } from '../vm/exec/world.ts';
import { type Callable, Overload, variantsOf } from '../vm/values/functions.ts';
import { Library } from '../vm/values/library.ts';
import type { Value } from '../vm/values/values.ts';

export type Libraries = Readonly<Record<Language, Library>>;

function joined(functions: Value[]): Value {
  return functions.length > 1 ? new Overload((functions as Callable[]).flatMap(variantsOf)) : functions[0];
}

/**
 * The natives of one name make an overload. The French library has the English names too, and a French name that maps
 * to several English ones, separated by commas, gets all their variants.
 */
export function librariesOf(
  values: readonly (readonly [name: string, get: () => Value])[],
  ...frenchNames: Readonly<Record<string, string>>[]
): Libraries {
  const named = (name: string): Value => joined(values.filter((value) => value[0] === name).map(([, get]) => get()));
  const names = values.map((value) => value[0]);
  const en = new Library(names, named);
  const french = once(() => {
    const meanings = new Map(frenchNames.flatMap(Object.entries<string>));
    const translated = (name: string): Value =>
      joined((meanings.get(name) ?? name).split(',').map((one) => en.get(one)!));
    return new Library([...names, ...meanings.keys()], translated);
  });
  return {
    en,
    get fr() {
      return french();
    },
  };
}
