/** The inspection module: all that a tool may know of the library and of a running script beyond the public API. */
export { type Language, type LibraryName, libraryNames } from './inspect/library.ts';
