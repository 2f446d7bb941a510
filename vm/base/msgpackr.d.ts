// The build of msgpackr that never generates code has the same interface, but ships no declarations.
declare module 'msgpackr/unpack-no-eval' {
  import type { addExtension, Unpackr } from 'msgpackr';
  const msgpackr: { Unpackr: typeof Unpackr; addExtension: typeof addExtension };
  export default msgpackr;
}
