/** Scripts: functions that remember their checkpoint and how often they have run. */
import { charge, ALLOCATION_COST } from '../vm/base/limits.ts';
import { SOUGHT } from '../vm/code/hidden-names.ts';
import { Stored } from '../vm/code/stored-names.ts';
import { Kind } from '../vm/values/boxed.ts';
import { call } from '../vm/exec/calls.ts';
import { type Continuation, continuation, thenGive } from '../vm/exec/continuation.ts';
import { equal, keyOf } from '../vm/values/equality.ts';
import { fail } from '../vm/base/errors.ts';
import { describe, display } from '../vm/values/format.ts';
import { type Outcome, Overload } from '../vm/values/functions.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { existing, type Scope } from '../vm/values/scope.ts';
import type { Variable } from '../vm/values/store.ts';
import { attachedBlock, soughtAnchor } from '../vm/exec/call-site.ts';
import { type Anchor, is, isTruthy, SymbolValue, Table, type Tuple, Typed, type Value } from '../vm/values/values.ts';
import { declare, overwrite } from '../vm/exec/variables.ts';
import { alternatives } from './alternatives.ts';
import { putEntry } from './collections.ts';
import { orBlock } from './control.ts';
import { mergeBranch } from './dialog.ts';
import { factory, type Topic } from './natives.ts';
import { drawInteger } from './numbers.ts';
import { resume } from './resuming.ts';
import { type Field, type FieldName, type Fields, fieldsOf } from './script-fields.ts';
import { defineMember, getMember, setMember } from './scopes.ts';

/** Hidden variables of a script's scope: the name that saves know it by, and the anchor that it was last started from. */
const NAME = '?script';
const ENTRY = '?entry';
const ALIASES = { 'current checkpoint': 'checkpoint', run: 'run', reached: 'reached' } as const;
const ALIAS = new SymbolValue('', true);

/** How many variables `script` gives a scope. One that has more has been started or added to. */
export const FRESH_SCRIPT_SIZE = 6;

function hidden(vm: Machine, scope: Scope, name: string): Value | undefined {
  const variable = existing(scope, name, vm.branch);
  return variable && vm.branch.read(variable);
}

/** What starting and ending a script need to know of it. */
interface Script {
  readonly scope: Scope;
  readonly fields: Fields;
  /** A function can be made a script again, under another name. This variable has the name that counts now. */
  readonly holder: Variable;
  readonly name: string;
  entry: Variable | undefined;
}

function scriptOf(vm: Machine, value: Value): Script {
  if (value instanceof Typed) {
    const known = value.cache as Script | undefined;
    if (known && vm.branch.read(known.holder) === known.name) return known;
    const scope = is(value.value, Kind.Closure) && value.value.definitionScope;
    const name = scope && hidden(vm, scope, NAME);
    if (scope && typeof name === 'string')
      return (value.cache = { scope, fields: fieldsOf(name), holder: scope.own(NAME)!, name, entry: undefined });
  }
  return fail(`expected a script, and got a ${describe(value)}`);
}

function count(value: Value, what: string): number {
  return typeof value === 'number' ? value : fail(`the count in ${what} is a ${describe(value)}, not a number`);
}

function runsOf(vm: Machine, script: Value): number {
  return count(scriptOf(vm, script).fields.run.get(vm), 'run');
}

function check(vm: Machine, name: string, anchor: Anchor): Value {
  const reached = fieldsOf(name).reached.get(vm);
  if (!(reached instanceof Table)) return fail(`reached is a ${describe(reached)}, not a table`);
  const entries = vm.branch.edit(reached);
  const slot = entries.find(keyOf(anchor));
  if (slot < 0) return putEntry(vm, reached, anchor, 1);
  entries.assign(slot, count(entries.view()[slot]!.value, 'reached') + 1);
  return null;
}

const getter = factory(
  'script variable',
  '()',
  (name: string, field: FieldName) => (vm) => fieldsOf(name)[field].get(vm),
);

const setter = factory(
  'script variable=',
  '() = value',
  (name: string, field: FieldName) => (vm, value: Value) => fieldsOf(name)[field].set(vm, value),
);

function aliasOf(name: string, fieldName: FieldName): Overload {
  const alias = new Overload([getter(name, fieldName), setter(name, fieldName)]);
  let field: Field | undefined;
  alias.findTarget = (vm): Variable | undefined => (field ??= fieldsOf(name)[fieldName]).known(vm);
  return alias;
}

const checker = factory(
  'check',
  '(anchor::is anchor)',
  (name: string) => (vm, anchor: Anchor) => check(vm, name, anchor),
);

const checkpointer = factory(
  'checkpoint',
  '(anchor::is anchor, on resume=attached block(default=()))',
  (name: string, scope: Scope) => (vm, anchor: Anchor, given: Outcome) => {
    const onResume = given === undefined ? (attachedBlock(vm, false) ?? null) : given;
    fieldsOf(name).checkpoint.set(vm, anchor);
    const isEntry = equal(anchor, hidden(vm, scope, ENTRY) ?? null);
    if (onResume !== null && (isEntry || soughtAnchor(vm))) {
      vm.pushContinuation(thenGive, null);
      return call(vm, onResume);
    }
    if (isEntry) return null;
    check(vm, name, anchor);
    return mergeBranch(vm);
  },
);

function makeScript(vm: Machine, name: string, fn: Value): Value {
  const scope = is(fn, Kind.Closure)
    ? fn.definitionScope
    : fail(`the body of a script is a function, not a ${describe(fn)}`);
  charge(2 * ALLOCATION_COST * FRESH_SCRIPT_SIZE);
  declare(vm, scope, NAME, name);
  for (const [alias, field] of Object.entries(ALIASES)) declare(vm, scope, alias, aliasOf(name, field), ALIAS);
  declare(vm, scope, 'check', checker(name));
  declare(vm, scope, 'checkpoint', checkpointer(name, scope));
  return new Typed(fn, 'script');
}

function start(vm: Machine, script: Typed): Outcome {
  const known = scriptOf(vm, script);
  const { scope, fields } = known;
  const checkpoint = fields.checkpoint.get(vm);
  // A jump to one of its labels comes before its checkpoint.
  const entry = isTruthy(checkpoint) && !hidden(vm, scope, SOUGHT) ? checkpoint : null;
  if (entry !== null && !is(entry, Kind.Anchor))
    return fail(`current checkpoint is a ${describe(entry)}, not an anchor`);
  if (!overwrite(vm, known.entry, entry)) {
    declare(vm, scope, ENTRY, entry);
    known.entry = scope.own(ENTRY);
  }
  vm.pushContinuation(finished, script);
  return resume(vm, script.value, entry);
}

const finished: Continuation<[Typed]> = continuation('script end', (vm, _, script: Typed) => {
  const runs = scriptOf(vm, script).fields.run;
  return runs.set(vm, count(runs.get(vm), 'run') + 1);
});

// A script that is left by a jump has run, like one that returns.
finished.onUnwind = (vm, index): void => void finished.resume(vm, null, vm.frames[index].saved![0] as Typed);

function startFrom(vm: Machine, script: Typed, anchor: Anchor | null = null): Outcome {
  scriptOf(vm, script).fields.checkpoint.set(vm, anchor);
  return start(vm, script);
}

function nonEmpty({ items }: Tuple): readonly Value[] {
  return items.length > 0 ? items : fail('there is nothing to pick from in an empty tuple');
}

export const scripts: Topic = {
  'script(name, fn=attached block!)': (vm, name: Value, fn: Outcome) =>
    makeScript(vm, vm.world.storedNames.of(Stored.Script, display(name, vm.branch)), orBlock(vm, fn, false)),
  '_!(s::is script)': start,
  'from(s::is script, a::is anchor)': startFrom,
  'from(s::is script, anchor::is nil=())': startFrom,
  '_._(s::is script, k::is string)': getMember,
  '_._(s::is script, k::is string) = val': setMember,
  '_._(s::is script, k::is symbol) = val': defineMember,
  'cycle(l::is tuple)': alternatives('cycle', (vm, tuple) => {
    const [first, ...rest] = nonEmpty(tuple);
    return call(vm, rest.find((script) => runsOf(vm, script) < runsOf(vm, first)) ?? first);
  }),
  'next(l::is tuple)': alternatives('next', (vm, tuple) => {
    const items = nonEmpty(tuple);
    return call(vm, items.find((script) => runsOf(vm, script) === 0) ?? items.at(-1)!);
  }),
  'random(l::is tuple)': (vm, tuple: Tuple) => call(vm, nonEmpty(tuple)[drawInteger(vm, 1, tuple.items.length) - 1]),
};
