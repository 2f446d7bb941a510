/**
 * Rewrites a built file so that it comes out smaller from a game's minifier. Each step changes the form of the code and
 * not what it does. Names and line breaks stay, since the game's minifier removes those.
 */
import remapping from '@jridgewell/remapping';
import MagicString from 'magic-string';
import { minify } from 'terser';
import { dropClassNames } from './compact/classes.js';
import { expandPatterns } from './compact/patterns.js';
import { analyse } from './compact/scopes.js';
import { reuseVariables } from './compact/variables.js';

/**
 * Terser inlines a function as a closure that is made at each call, which is slower, so that is turned off. No code reads a
 * function's `length`, so unused parameters can go. Arrow functions would be shorter than declared ones, but V8 parses
 * those of a module in full before it runs any, which adds an eighth to a game's start.
 */
const TERSER_OPTIONS = {
  module: true,
  ecma: 2020,
  mangle: false,
  compress: {
    inline: false,
    reduce_funcs: false,
    lhs_constants: false,
    keep_fargs: false,
    passes: 2,
  },
  format: { beautify: true, indent_level: 2, preserve_annotations: true },
  sourceMap: true,
};

const compress = (code) => minify(code, TERSER_OPTIONS);

/** Makes a step of a function that edits the code in place. */
const editing = (edit) => (code) => {
  const source = new MagicString(code);
  edit(source, analyse(code));
  return { code: source.toString(), map: source.generateDecodedMap({ hires: 'boundary' }) };
};

/** Terser runs first to inline what variables it can, and again to join the assignments that replace the others. */
const STEPS = [editing(dropClassNames), editing(expandPatterns), compress, editing(reuseVariables), compress];

/** Takes and gives the code of a module and its source map, both as text. */
export async function compact(code, map) {
  const maps = [map];
  for (const step of STEPS) {
    const result = await step(code);
    code = result.code;
    maps.unshift(result.map);
  }
  return { code, map: remapping(maps, () => null).toString() };
}
