/**
 * Rewrites a built file so that it comes out smaller from a game's minifier. Each step changes the form of the code and
 * not what it does. Names and line breaks stay, since the game's minifier removes those.
 */
import remapping from '@jridgewell/remapping';
import MagicString from 'magic-string';
import { minify } from 'terser';
import { dropClassNames } from './compact/classes.js';
import { functionsToArrows } from './compact/functions.js';
import { analyse } from './compact/scopes.js';
import { reuseVariables } from './compact/variables.js';

const STEPS = [dropClassNames, reuseVariables, functionsToArrows];

/** Terser inlines a function as a closure that is made at each call, which is slower, so that is turned off. */
const TERSER_OPTIONS = {
  module: true,
  ecma: 2020,
  mangle: false,
  compress: { inline: false, reduce_funcs: false },
  format: { beautify: true, indent_level: 2, preserve_annotations: true },
};

/** Takes and gives the code of a module and its source map, both as text. */
export async function compact(code, map) {
  const maps = [map];
  for (const step of STEPS) {
    const source = new MagicString(code);
    step(source, analyse(code));
    code = source.toString();
    maps.unshift(source.generateDecodedMap({ hires: 'boundary' }));
  }
  const result = await minify(code, { ...TERSER_OPTIONS, sourceMap: true });
  return { code: result.code, map: remapping([result.map, ...maps], () => null).toString() };
}
