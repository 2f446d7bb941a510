// All that a game's entries may use beyond ES2022, for tsconfig.game.json. Each may be missing, so each use needs a test.

declare const console: { log(text: unknown): void; error?(error: unknown): void } | undefined;

declare const setTimeout: ((callback: () => void) => unknown) | undefined;

declare const TextEncoder: (new () => { encode(text: string): Uint8Array }) | undefined;

interface TextDecoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}
declare const TextDecoder: (new (label?: string, options?: { fatal: boolean }) => TextDecoder) | undefined;
