/** The JavaScript module that stands for a story. Base64 keeps the writer's text from ever being read as code. */
import type { Program } from '../../vm/code/program.ts';

/**
 * A bundler keeps of `anselme-vm/runtime` only what is imported, so this brings no feature into a game that uses the core.
 * Builds that leave the runtime external name this entry.
 */
export function moduleOf(program: Program): string {
  const bytes = program.toBytes();
  return `import { loadProgram } from 'anselme-vm/runtime';
${DECODE}
let program = /* @__PURE__ */ decode('${Buffer.from(bytes).toString('base64')}', ${bytes.length});
export { program as default };
`;
}

/** `atob` is no part of ECMAScript, and is no faster. The bytes of the padding fall outside the array. */
const DECODE = `
function decode(base64, size) {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const values = new Uint8Array(128);
  for (let i = 0; i < 64; i++) values[digits.charCodeAt(i)] = i;
  const bytes = new Uint8Array(size);
  for (let from = 0, to = 0; to < size; ) {
    const bits =
      (values[base64.charCodeAt(from++)] << 18) |
      (values[base64.charCodeAt(from++)] << 12) |
      (values[base64.charCodeAt(from++)] << 6) |
      values[base64.charCodeAt(from++)];
    bytes[to++] = bits >> 16;
    bytes[to++] = bits >> 8;
    bytes[to++] = bits;
  }
  return loadProgram(bytes, { trusted: true });
}
`;

/**
 * Added to a module, it swaps each later version in. Vite looks for the very words `import.meta.hot.accept(`. Vitest has
 * no updates, and its stand-in for `import.meta.hot` has no `data`.
 */
export const HOT_CODE = `
import { follow } from 'anselme-vm/hot';
if (import.meta.hot?.data) import.meta.hot.accept(follow(import.meta.hot, program, (next) => (program = next)));
`;
