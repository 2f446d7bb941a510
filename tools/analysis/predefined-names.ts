/** The names that a story finds already defined: those of the library, the clock and the game. */
import { LIBRARIES } from '../../stdlib/index.ts';
import { WRITER_LIBRARIES } from '../../stdlib/writer/index.ts';
import { CLOCK_LIBRARIES } from '../../timers/names.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import type { Language } from '../../vm/exec/world.ts';
import { isCallable, variantsOf } from '../../vm/values/functions.ts';
import type { Value } from '../../vm/values/values.ts';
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

/** Whether any definition replaces it, even one further down, instead of adding variants to it. */
export function givesWay({ origin }: PredefinedName): boolean {
  return origin === 'fallback' || origin === 'clock';
}

export function predefinedNames(language: Language, host: readonly string[] = []): PredefinedNames {
  const { layout, cells } = LIBRARIES[language];
  const names = new Map<string, PredefinedName>();
  for (const [name, value] of WRITER_LIBRARIES[language]) names.set(name, describe(name, value, 'fallback'));
  for (const [name, value] of CLOCK_LIBRARIES[language]) names.set(name, describe(name, value, 'clock'));
  layout.names.forEach((name, i) => names.set(name, describe(name, cells[i].value!, 'library')));
  for (const { name, signature } of host.flatMap((text) => parseHostDeclaration(text) ?? [])) {
    // As in `define`, a function joins those that its name already has.
    const known = names.get(name);
    const others = !known || givesWay(known) ? [] : known.variants;
    names.set(name, { name, origin: 'host', variants: signature && others && [variantWith(signature), ...others] });
  }
  return names;
}

function describe(name: string, value: Value, origin: PredefinedName['origin']): PredefinedName {
  if (!isCallable(value)) return { name, origin, type: typeof value === 'object' ? undefined : typeof value };
  return { name, origin, variants: variantsOf(value).map(({ signature }) => variantWith(signature)) };
}

function variantWith(signature: WrittenSignature): Variant {
  return { signature, accepted: signature.parameters.map(({ check }) => acceptedBy(check && inEnglish(check))) };
}
