/**
 * Bytes with a buffer that is not shared, which is what `Blob` and `fetch` take. This is `Uint8Array<ArrayBuffer>`, written
 * so that TypeScript before 5.7, where `Uint8Array` has no parameter, can read it too.
 */
export type Bytes = ReturnType<Uint8Array['slice']>;
