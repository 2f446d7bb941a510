/**
 * Invisible characters in code, such as the direction marks that editors add around Hebrew and Arabic. On their own
 * they are spacing. Within a name they are a part of it, since scripts may rely on that, unless the writer plainly
 * meant the name without them.
 */
import { invisiblePattern, withoutInvisible } from '../../vm/base/characters.ts';
import type { Token } from './tokens.ts';

/** Gives the name that the token at an index of a line is to be read as. */
export type Respelling = (name: string, index: number) => string;

export function hasInvisible(text: string): boolean {
  return text.search(invisiblePattern()) >= 0;
}

/**
 * Drops the invisible characters of a name that the file declares only without them, and a direction mark that starts
 * a line. Any other name stays as it is, since another file or the game may define it so.
 */
export function respellingFor(declared: ReadonlySet<string>): Respelling {
  return (name, index) => {
    if (declared.has(name)) return name;
    const visible = withoutInvisible(name).trim();
    if (visible !== name && hasInvisible(name) && declared.has(visible)) return visible;
    return index === 0 ? name.replace(/^[\p{Bidi_Control}\ufeff]+/u, '') : name;
  };
}

/** The tokens with their names respelled. Saves hold the names of anchors, so those are left alone. */
export function respelled(tokens: readonly Token[], respell: Respelling): Token[] {
  return tokens.map((token, i) => {
    const isUse = token.type === 'factor' || (token.type === 'name' && tokens[i - 1]?.type !== 'anchor');
    return isUse ? { ...token, value: respell(token.value, i) } : token;
  });
}
