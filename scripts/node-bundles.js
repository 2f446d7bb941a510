// The options of esbuild that let a bundle for Node use CommonJS libraries.

/** Defines `require` in an ES module. */
export const DEFINE_REQUIRE = `import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`;

/** The main build of jsonc-parser loads its parts in a way that no bundler can follow. */
export const BUNDLED_BUILDS = { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' };
