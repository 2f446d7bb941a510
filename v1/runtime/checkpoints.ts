/** Passing a checkpoint, and calling one. See compiler/lines.ts for the code that goes with this. */
import { mergeNow } from '../../stdlib/dialog.ts';
import { fail } from '../../vm/base/errors.ts';
import { SOUGHT } from '../../vm/code/hidden-names.ts';
import { attachedBlock, readHidden, soughtAnchor } from '../../vm/exec/call-site.ts';
import { call } from '../../vm/exec/calls.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { declare } from '../../vm/exec/variables.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { EMPTY_LAYOUT, Scope } from '../../vm/values/scope.ts';
import { Anchor, Return, Tuple, type Value } from '../../vm/values/values.ts';
import { BOOKMARK, FunctionKind, join, tagLineOf, type VariableDefinition } from '../names/definitions.ts';
import { activationFor } from './activations.ts';
import { type Callee, calleesOf } from './callees.ts';
import { increment, readCounter } from './counters.ts';
import { store } from './storage.ts';
import { closureOf, definitionsOf, enter } from './story.ts';
import { is, namesOf, referenceTo } from './values.ts';

/** A hidden variable of a call that started at a checkpoint. It holds a `Resumption`. */
const RESUMPTION = '?resumption';

/** `stops` tells that the call ends with the checkpoint's children. The tags are those of the tag lines around it. */
type Resumption = readonly [checkpoint: string, stops: boolean, ...tags: Value[]];

function findCheckpoint(vm: Machine, name: string): Callee | undefined {
  return calleesOf(definitionsOf(vm), name).find(({ definition }) => definition.kind === FunctionKind.Checkpoint);
}

function checkpointNamed(vm: Machine, name: string): Callee {
  return findCheckpoint(vm, name) ?? fail(`the story no longer has the checkpoint "${name}"`);
}

/** It first evaluates the tag lines around the checkpoint, innermost first. `tags` are those that are done. */
export function callCheckpoint(
  vm: Machine,
  name: string,
  activation: Value,
  stops: boolean,
  tags: readonly Value[] = [],
): Outcome {
  const { owner, tagLines } = checkpointNamed(vm, name).definition;
  if (tags.length < tagLines) {
    vm.pushContinuation(takeTags, name, activation, stops, tags);
    return enter(vm, closureOf(vm, tagLineOf(name, tagLines - tags.length - 1)), [activation]);
  }
  const closure = closureOf(vm, owner);
  const scope = new Scope(closure.definitionScope, EMPTY_LAYOUT, vm.generation, vm.definitionCount);
  declare(vm, scope, SOUGHT, new Anchor(name));
  declare(vm, scope, RESUMPTION, new Tuple([name, stops, ...tags]));
  vm.world.seeks = true;
  return enter(vm, closure, [activation], scope);
}

const takeTags = continuation(
  'anselme 1 tag line',
  (vm, result, name: string, activation: Value, stops: boolean, inner: readonly Value[]): Outcome =>
    callCheckpoint(vm, name, activation, stops, [result, ...inner]),
);

function resumptionOf(vm: Machine): Resumption | undefined {
  return (readHidden(vm, RESUMPTION) as Tuple | undefined)?.items as Resumption | undefined;
}

export function isSeeking(vm: Machine): boolean {
  return soughtAnchor(vm) !== undefined;
}

export function hasResumedAt(vm: Machine, checkpoints: readonly string[]): boolean {
  return checkpoints.includes(resumptionOf(vm)?.[0] ?? '');
}

/** The tags of a tag line on the way to the checkpoint, or false if the call is not seeking. */
export function resumedTags(vm: Machine, depth: number): Value {
  return isSeeking(vm) && resumptionOf(vm)![2 + depth];
}

/** Runs the body of a choice on the way to the checkpoint. Gives false if the call is not seeking. */
export function resumeChoice(vm: Machine): Outcome {
  if (!isSeeking(vm)) return false;
  vm.pushContinuation(skipOtherChoices);
  return call(vm, attachedBlock(vm, true)!);
}

const skipOtherChoices = continuation('anselme 1 skip', (vm, result) =>
  result instanceof Return ? result : (vm.discarding = true),
);

/** Passes a checkpoint's line, unless the call is seeking. Returns whether the checkpoint's children are to run. */
export function reachCheckpoint(vm: Machine, name: string, activation: Value): boolean {
  if (isSeeking(vm)) return true;
  const checkpoint = checkpointNamed(vm, name);
  increment(vm, checkpoint.counters[1], activation);
  setBookmark(vm, checkpoint, activation);
  mergeNow(vm);
  return false;
}

/** For the end of a checkpoint's children. Returns whether the call ends there. */
export function completeCheckpoint(vm: Machine, name: string, activation: Value): boolean {
  const checkpoint = checkpointNamed(vm, name);
  for (const counter of checkpoint.counters) increment(vm, counter, activation);
  const bookmark = readCounter(vm, bookmarkOf(vm, checkpoint), activation);
  const isNested = (other: string): boolean => other.startsWith(`${name}.`) && findCheckpoint(vm, other) !== undefined;
  if (!is(bookmark, 'function reference') || !namesOf(bookmark).some(isNested)) setBookmark(vm, checkpoint, activation);
  mergeNow(vm);
  return resumptionOf(vm)?.[1] === true;
}

function bookmarkOf(vm: Machine, { definition }: Callee): VariableDefinition {
  return definitionsOf(vm).variable(join(definition.owner, BOOKMARK));
}

function setBookmark(vm: Machine, checkpoint: Callee, activation: Value): void {
  const { name, scope } = checkpoint.definition;
  store(
    vm,
    bookmarkOf(vm, checkpoint),
    activation,
    referenceTo('function reference', [name], activationFor(scope, activation)),
  );
}
