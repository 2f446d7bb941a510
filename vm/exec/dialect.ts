/** The calls that the VM and the runtime make for programs in Anselme 1. A world has them only if v1/ has given them. */
import type { Program } from '../code/program.ts';
import type { Branch } from '../values/store.ts';
import type { Tags, Text } from '../values/text.ts';
import type { Value } from '../values/values.ts';
import type { Machine } from './machine.ts';
import type { SlowPath } from './slow-paths.ts';

export interface Dialect {
  /** The slow paths of its programs, by opcode. */
  readonly paths: readonly SlowPath[];
  declare(program: Program): void;
  /** Whether this program, or another build of its file, has been declared. */
  hasDeclared(program: Program): boolean;
  /** Whether a declared story has a variable or a function of this full name. */
  defines(name: string): boolean;
  /** Throws for such a name. */
  refuseWatch(name: string): void;
  /** The tags that a program starts with at the place of a paused script, which it may be about to replace. */
  tagsAt(program: Program, paused: Machine, replaces: boolean): Tags;
  /** Called for a script that has failed or is being interrupted. */
  abandon(vm: Machine): void;
  /** Throws a `SnapshotError` if a patch does not fit a restored branch, the objects of its snapshot or its scripts. */
  checkRestore(branch: Branch, objects: readonly unknown[], scripts: readonly { readonly vm: Machine }[]): void;
  /** What a persistent key stood for in a branch that found it without a value. */
  firstValue(branch: Branch, key: Value | undefined): Value | undefined;
  /** The lines or choices of an event, as the game gets them. Gives nothing for those of Anselme 2. */
  show(texts: readonly Text[], isMenu: boolean): readonly Text[] | undefined;
}
