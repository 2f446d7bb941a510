/**
 * Counts how often scenes are entered and labels are passed.
 *
 * The counting is done by breakpoints, which are set once a program asks for a count. So a story that never asks pays
 * nothing, and a file need not know that another asks about its scenes.
 */
import { cached } from '../../vm/base/cached.ts';
import { fail } from '../../vm/base/errors.ts';
import { startsText, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { isLabel, sceneBody } from '../../vm/code/scenes.ts';
import { statementIdsOf } from '../../vm/code/statement-ids.ts';
import { breakpoints } from '../../vm/exec/breakpoints.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { is, type Value } from '../../vm/values/values.ts';
import type { Topic } from '../natives.ts';
import { increaseCount, readCount } from './counts.ts';
import { bodiesOf, definitionOf, labelIn, ownLabel } from './scenes.ts';

interface Counting {
  /** The latest build of each file that the world has met. */
  readonly programs: Map<string, Program>;
  /** The union of their `Image.asked`. */
  readonly asked: Set<string>;
  /** The persistent key of each scene and label that is counted. */
  readonly keys: WeakMap<Statement, string>;
}

const COUNTING = new WeakMap<World, Counting>();
/** The places that have a breakpoint, which serves every world. */
const WATCHED = new WeakSet<Statement>();

export function countVisitsIn(world: World, { project }: Program): void {
  const counting = cached(COUNTING, world, (): Counting => ({
    programs: new Map(),
    asked: new Set(),
    keys: new WeakMap(),
  }));
  const { programs, asked } = counting;
  const { size } = asked;
  const added = [...project.values()].filter((program) => programs.get(program.file) !== program);
  for (const program of added) {
    programs.set(program.file, program);
    for (const name of program.image.asked ?? []) asked.add(name);
  }
  if (asked.size > 0) for (const program of asked.size > size ? programs.values() : added) watch(program, counting);
}

/** A function without dialog is left to run at full speed, unless it is asked about. */
function watch(program: Program, { asked, keys }: Counting): void {
  const places = new Map<number, Statement>();
  statementIdsOf(program).ids.forEach((id, statement) => {
    const { name, start, end } = statement;
    const pc = isLabel(name) ? start : sceneBody(program, statement)?.entry;
    if (pc === undefined) return;
    let isCounted = isLabel(name) || asked.has(name) || asked.has('*');
    program.scan(start, end, (op) => (isCounted ||= startsText(op)));
    if (!isCounted) return;
    keys.set(statement, `visits.${id}`);
    if (!WATCHED.has(statement)) places.set(pc, statement);
    WATCHED.add(statement);
  });
  if (places.size > 0) breakpoints(program).add(new Set(places.keys()), (vm, pc) => visit(vm, places.get(pc)!));
}

const keyOf = (vm: Machine, place: Statement): string | undefined => COUNTING.get(vm.world)?.keys.get(place);
function visit(vm: Machine, place: Statement): void {
  const key = keyOf(vm, place);
  // A restore that computes a definition again is no part of the story.
  if (key && !vm.interceptsDefinition) increaseCount(vm, key);
}

function placesOf(vm: Machine, place: Value, label: Value): Statement[] {
  if (label !== null) return [labelIn(place, label)[1]];
  return is(place, Kind.Anchor) ? [ownLabel(vm, place)] : bodiesOf(place).map(definitionOf);
}

function countOf(vm: Machine, place: Value, label: Value = null): number {
  const keys = placesOf(vm, place, label).map(
    (statement) => keyOf(vm, statement) ?? fail('this has no count of visits: give a scene, by its own name'),
  );
  return keys.reduce((sum, key) => sum + readCount(vm, key), 0);
}

export const visits: Topic = {
  'visits(place, label=())': countOf,
  'visited(place, label=())': (vm, place: Value, label?: Value) => countOf(vm, place, label) > 0,
};
