/** The names that a story finds already defined: those of the library, the clock and the game. */
import { type Language, type LibraryName, libraryNames } from '../../runtime/inspect.ts';
import { clockNames } from '../../timers/inspect.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import { parseHostDeclaration } from '../shared/host-declarations.ts';
import { acceptedBy, type Variant } from './variants.ts';

export interface PredefinedName {
  readonly name: string;
  readonly origin: 'library' | 'fallback' | 'clock' | 'host';
  /** Undefined for anything but a function with known parameters. */
  readonly variants?: readonly Variant[];
  readonly type?: string;
}

export type PredefinedNames = ReadonlyMap<string, PredefinedName>;

/** Whether a script's definition replaces the name, even from further down, instead of adding variants to it. */
export function isFallback({ origin }: PredefinedName): boolean {
  return origin === 'fallback' || origin === 'clock';
}

export function predefinedNames(language: Language, host: readonly string[] = []): PredefinedNames {
  const names = new Map<string, PredefinedName>();
  for (const [name, known] of [...libraryNames(language), ...clockNames(language)]) {
    // As in a state, the clock hides a name of the writer's library, but not one of the standard library.
    if (names.get(name)?.origin !== 'library') names.set(name, describe(known));
  }
  for (const { name, signature } of host.flatMap((text) => parseHostDeclaration(text) ?? [])) {
    // As in `define`, a function joins those that its name already has.
    const known = names.get(name);
    const others = !known || isFallback(known) ? [] : known.variants;
    names.set(name, { name, origin: 'host', variants: signature && others && [variantWith(signature), ...others] });
  }
  return names;
}

const ORIGINS = { standard: 'library', writer: 'fallback', clock: 'clock' } as const;

function describe({ name, origin, signatures, type }: LibraryName): PredefinedName {
  return { name, origin: ORIGINS[origin], variants: signatures?.map(variantWith), type };
}

function variantWith(signature: WrittenSignature): Variant {
  return { signature, accepted: signature.parameters.map(({ check }) => acceptedBy(check && inEnglish(check))) };
}
