// The build of msgpackr that never generates code has the same interface, but ships no declarations.
declare module 'msgpackr/index-no-eval' {
  export { Packr } from 'msgpackr';
}
