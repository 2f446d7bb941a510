/** The JavaScript module that stands for a story. Base64 keeps the writer's text from ever being read as code. */
import type { Program } from '../../vm/code/program.ts';

/**
 * A bundler keeps of `anselme-vm/runtime` only what is imported, so this brings no feature into a game that uses the core.
 * Builds that leave the runtime external name this entry.
 */
export function moduleOf(program: Program): string {
  return `import { loadProgram } from 'anselme-vm/runtime';

function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return loadProgram(bytes, { trusted: true });
}

let program = /* @__PURE__ */ decode('${Buffer.from(program.toBytes()).toString('base64')}');
export { program as default };
`;
}

/** Added to a module, it swaps each later version in. Vite looks for the very words `import.meta.hot.accept(`. */
export const HOT_CODE = `
import { follow } from 'anselme-vm/hot';
if (import.meta.hot) import.meta.hot.accept(follow(import.meta.hot, program, (next) => (program = next)));
`;
