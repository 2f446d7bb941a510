/** What the library defines, for tools that reason about a script without running it. */
import { LIBRARIES } from '../../stdlib/index.ts';
import { WRITER_LIBRARIES } from '../../stdlib/writer/index.ts';
import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import type { Language } from '../../vm/exec/world.ts';
import { isCallable, variantsOf } from '../../vm/values/functions.ts';
import { allValuesOf, type Library } from '../../vm/values/library.ts';
import type { Value } from '../../vm/values/values.ts';

export type { Language };

export interface LibraryName {
  readonly name: string;
  /**
   * Which library defines it. A script's function adds a variant to a `standard` name. The names of the writer's library
   * and of the clock are fallbacks, which any definition replaces.
   */
  readonly origin: 'standard' | 'writer' | 'clock';
  /** For a function, the signature of each variant. */
  readonly signatures?: readonly WrittenSignature[];
  /** For a constant such as `true` or `pi`, the name of its type. */
  readonly type?: string;
}

/** The names of the writer's library and of the standard library, in one of the languages that they exist in. */
export function libraryNames(language: Language): Map<string, LibraryName> {
  return new Map([
    ...describeNames(WRITER_LIBRARIES[language], 'writer'),
    ...describeNames(LIBRARIES[language], 'standard'),
  ]);
}

export function describeNames(library: Library, origin: LibraryName['origin']): Map<string, LibraryName> {
  const describe = (name: string, value: Value): LibraryName =>
    isCallable(value)
      ? { name, origin, signatures: variantsOf(value).map(({ signature }) => signature) }
      : { name, origin, type: typeof value === 'object' ? undefined : typeof value };
  return new Map(allValuesOf(library).map(([name, value]) => [name, describe(name, value)]));
}
