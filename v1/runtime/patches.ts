/** What refuses a restore after a patch, beside the checks that both dialects share. */
import { persistedEntries } from '../../stdlib/persistence.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import { FLAG } from '../../vm/code/hidden-names.ts';
import { Op } from '../../vm/code/instructions.ts';
import { localsOf } from '../../vm/exec/call-site.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import type { Scope } from '../../vm/values/scope.ts';
import type { Branch } from '../../vm/values/store.ts';
import { type Pair, Table, Tuple, type Typed, type Value } from '../../vm/values/values.ts';
import { builtInVariables } from '../names/built-ins.ts';
import { BOOKMARK, join, REACHED, SEEN, VariableKind } from '../names/definitions.ts';
import type { Names } from '../names/names.ts';
import { classOf, entriesOf, is, isReference, namesOf } from './values.ts';

const COUNTERS = [SEEN, BOOKMARK, REACHED];
const CHANGEABLE = [VariableKind.Ordinary, VariableKind.Local];

function split(fullName: string): [namespace: string, name: string] {
  const dot = fullName.lastIndexOf('.');
  return [fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1)];
}

const isCounter = (name: string): boolean => COUNTERS.includes(split(name)[1]);

function refuse(reason: string): never {
  throw new SnapshotError(`this snapshot no longer fits the story: ${reason}`);
}

/**
 * Values go by full name, so what a patch renames or moves would start afresh. `values` are all that the snapshot holds.
 * A checkpoint may go, since its function then starts from the top.
 */
export function refuseLostNames(names: Names, branch: Branch, values: readonly Value[], globals: Scope): void {
  const { variables, functions } = names;
  const entries = [...persistedEntries(branch), ...values.flatMap((value) => scopedEntries(names, branch, value))];
  const saved = new Map(entries.flatMap(({ name, value }) => (typeof name === 'string' ? [[name, value]] : [])));
  const wasCheckpoint = (name: string): boolean => saved.has(join(name, REACHED));
  const gone = [...saved.keys()].filter((name) => !variables.has(name));

  const builtIn = new Set(builtInVariables().map(({ name }) => name));
  const unread = [...variables.values()]
    .filter(({ name, kind }) => CHANGEABLE.includes(kind) && !isCounter(name) && !saved.has(name))
    .map(({ name }) => name)
    .filter((name) => !builtIn.has(name));
  const variable = gone.filter((name) => !isCounter(name)).find(mayHaveBecomeOneOf(unread));
  if (variable) refuse(`the variable "${variable}" may have been renamed or moved, and would lose its value`);

  const uncalled = [...functions.keys()].filter(
    (name) => variables.has(join(name, BOOKMARK)) && !saved.has(join(name, SEEN)),
  );
  const called = gone
    .filter((name) => isCounter(name) && saved.get(name))
    .map((name) => split(name)[0])
    .filter((name) => !wasCheckpoint(name))
    .find(mayHaveBecomeOneOf(uncalled));
  if (called) refuse(`the function "${called}" may have been renamed or moved, and would lose its counters`);

  const held = values
    .flatMap((value) => namesHeldBy(value, branch))
    .find((name) => !variables.has(name) && !functions.has(name) && !globals.own(name) && !wasCheckpoint(name));
  if (held) refuse(`a reference or an object needs "${held}", which is gone`);
}

/** A name that is gone may have become one that has its namespace or its last part. */
function mayHaveBecomeOneOf(candidates: readonly string[]): (name: string) => boolean {
  const [namespaces, lastParts] = [0, 1].map((side) => new Set(candidates.map((name) => split(name)[side])));
  return (name) => namespaces.has(split(name)[0]) || lastParts.has(split(name)[1]);
}

/** The variables of a value that is an activation of a function of the story. */
function scopedEntries({ variables }: Names, branch: Branch, value: Value): readonly Pair[] {
  const [namespace, table] = value instanceof Tuple ? value.items : [];
  const isActivation = typeof namespace === 'string' && variables.get(join(namespace, SEEN))?.scope === namespace;
  return isActivation && table instanceof Table ? branch.peek(table).values() : [];
}

/** The full names that a reference stands for, or those of an object's own attributes. */
function namesHeldBy(value: Value, branch: Branch): string[] {
  if (isReference(value)) return namesOf(value as Typed);
  if (!is(value, 'object')) return [];
  const [name] = namesOf(classOf(value));
  return entriesOf(value, branch)
    .values()
    .map((attribute) => join(name, attribute.name as string));
}

/** Code without a `~~` does not record whether a condition held, so a restore leaves nil in the flag of a new one. */
export function refuseNewElse(vm: Machine): void {
  for (const frame of vm.frames.slice(0, vm.top + 1)) {
    if (frame.continuation || !frame.callee.routine.program.image.anselme1) continue;
    const { program } = frame.callee.routine;
    for (const { name, slot, end } of localsOf(frame)) {
      if (program.string(name) !== FLAG || vm.stack[frame.base + slot] !== null) continue;
      const pc = nextUse(frame, slot, end);
      if (pc === undefined || program.image.code[pc] !== Op.GetLocal) continue;
      refuse(`${program.file} has a new ~~ for a condition that has already run`);
    }
  }
}

/** The address of the first instruction ahead that reads or writes a slot. */
function nextUse({ callee: { routine }, pc: from }: Frame, slot: number, end: number): number | undefined {
  const { program } = routine;
  let first: number | undefined;
  program.scan(from, end, (op, pc) => {
    const isUse = (op === Op.GetLocal || op === Op.SetLocal) && program.image.code[pc + 1] === slot;
    if (isUse && program.routineAt(pc) === routine) first ??= pc;
  });
  return first;
}
