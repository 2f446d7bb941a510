/**
 * `anselme-vm/v1`: what a game needs to run programs in Anselme 1. It holds no compiler.
 *
 * Such a program is ordinary bytecode, on the same machine. It differs in the free names that it uses, which are
 * operations of runtime/, and in the slow paths of some instructions (runtime/paths.ts). These invariants hold:
 *
 * - All state is in the store or in continuations, so it branches, rewinds and is saved like that of Anselme 2.
 * - Nothing outside this folder imports it, apart from the entry with the compiler and the tools.
 * - A program in Anselme 2 behaves the same in a state that has this dialect.
 */
import type { Feature as PublicFeature } from '../runtime/core/api.ts';
import { Feature } from '../runtime/core/shared-runtime.ts';
import { createDialect } from './runtime/dialect.ts';

/** Pass it as `createState({ dialects: [anselme1] })`. */
export const anselme1: PublicFeature = new Feature('anselme1', createDialect);
