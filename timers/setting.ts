/** The functions that set timers. */
import { orBlock } from '../stdlib/control.ts';
import { BLOCK, type Topic } from '../stdlib/natives.ts';
import { fail } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { parseSignature } from '../vm/code/written-signature.ts';
import { attachedBlock } from '../vm/exec/call-site.ts';
import { itemsOf } from '../vm/exec/loops.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { Kind } from '../vm/values/boxed.ts';
import { isCallable, type NativeBody, type Outcome, variantsOf } from '../vm/values/functions.ts';
import { is, isTruthy, type Value } from '../vm/values/values.ts';
import { asCallback, asCondition, asSeconds, asTimes, isFunction, isHandle, placeOfCall, shown } from './arguments.ts';
import { contextToChange } from './context.ts';
import { cancel, change, enlist, start } from './controls.ts';
import { curveNamed, CURVE_NAMES, plainSpelling } from './easings.ts';
import { type Fields, INSTANT, type Mode, Phase, type Timer } from './timer.ts';
import { isMutable, numbersOf } from './tween.ts';

/** The arguments of a call, by the name of their parameter. */
type Given = Readonly<Record<string, Outcome>>;

const OPTIONAL_BLOCK = 'attached block(keep return=true, default=())';
const OPTIONS = ['delay=0', 'key=()', 'replace=true', 'on start=()', 'on end=()', 'on cancel=()'];
const TIMER_COST = 20 * ALLOCATION_COST;

// prettier-ignore
const MODES = new Map<string, Mode>([
  ['once', 'once'], ['oneshot', 'once'], ['persist', 'once'], ['backward', 'backward'],
  ['loop', 'loop'], ['looping', 'loop'], ['pingpong', 'pingpong'],
]);

/** Declares a function with its own parameters, and then the options of every timer that those leave out. */
function setter(name: string, own: string[], body: (vm: Machine, given: Given) => Value): Topic {
  const nameOf = (parameter: string): string => parameter.split('=')[0];
  const list = `(${[...own, ...OPTIONS.filter((option) => !own.map(nameOf).includes(nameOf(option)))].join(', ')})`;
  const { parameters } = parseSignature(list)!;
  const byName: NativeBody = (vm, ...args: Outcome[]) => {
    const given: Record<string, Outcome> = {};
    for (let i = 0; i < args.length; i++) if (args[i] !== undefined) given[parameters[i].name] = args[i];
    return body(vm, given);
  };
  return { [name + list]: byName };
}

/** Starts a timer with the common options. Returns undefined if its key is taken and is not to be replaced. */
function set(vm: Machine, given: Given, fields: Partial<Fields>): Timer | undefined {
  const { timetable, state } = contextToChange(vm);
  const { key = null, replace = true } = given;
  const options = {
    key,
    delay: asSeconds('delay', given.delay),
    onStart: asCallback('on start', given['on start']),
    onEnd: asCallback('on end', given['on end']),
    onCancel: asCallback('on cancel', given['on cancel']),
  };
  charge(TIMER_COST);
  const existing = key === null ? undefined : timetable.keyed(state, key);
  // The last run of a block may set its timer again.
  const isLeaving = existing?.phase === Phase.Closing && !existing.members?.size;
  if (existing && !isLeaving && !isTruthy(replace)) return undefined;
  if (existing)
    change(timetable, state, existing, () => (isLeaving ? timetable.dropKey(existing) : cancel(timetable, existing)));
  return start(timetable, state, placeOfCall(vm), options, fields);
}

const handleOf = (timer: Timer | undefined): Value => timer?.handle ?? null;
const requiredBlock = (vm: Machine, given: Outcome): Value => asCallback('do', orBlock(vm, given ?? undefined));

function optionalBlock(vm: Machine, name: string, given: Outcome): Value {
  return asCallback(name, given === undefined ? attachedBlock(vm, true) : given);
}

function asInterval(value: Outcome): number {
  const seconds = asSeconds('seconds', value);
  return seconds > INSTANT && seconds < Infinity
    ? seconds
    : fail(`a timer that repeats needs a time above 0, not ${shown(seconds)}; for every frame, use during`);
}

function asEasing(ease: Value = 'linear'): Value {
  if (isFunction(ease)) return ease;
  if (typeof ease === 'string' && curveNamed(plainSpelling(ease))) return plainSpelling(ease);
  const curves = CURVE_NAMES.slice(1).join(', ');
  return fail(`${shown(ease)} is no easing: write "linear", or in, out, in-out or out-in with one of ${curves}`);
}

function asMode(mode: Value = 'once'): Mode {
  const known = typeof mode === 'string' && MODES.get(plainSpelling(mode));
  return known || fail(`mode must be "once", "loop", "ping-pong" or "backward", not ${shown(mode)}`);
}

function asSubject(subject: Value, target: Value): Value {
  const isAssignable = isCallable(subject) && variantsOf(subject).some(({ signature }) => signature.assigns);
  if (isAssignable || (isMutable(subject) && typeof target !== 'number')) return subject;
  if (isMutable(subject)) return fail('the target for a table names the fields to move, as in {x: 10}');
  return fail(`a tween moves a table, or a variable written with > as in tween(>x, 10, 1), not ${shown(subject)}`);
}

function setTween(vm: Machine, given: Given): Value {
  const mode = asMode(given.mode);
  const repeats = mode === 'loop' || mode === 'pingpong';
  const { from = null, times = null } = given;
  if (times === 0 || (times !== null && !repeats)) fail('times counts the trips of a "loop" or "ping-pong", from 1');
  const target = numbersOf(vm.branch, given.target!);
  const tween = set(vm, given, {
    kind: 'tween',
    subject: asSubject(given.subject!, target),
    target,
    from: from === null ? null : numbersOf(vm.branch, from, target),
    seconds: repeats ? asInterval(given.seconds) : asSeconds('seconds', given.seconds),
    ease: asEasing(given.ease),
    mode,
    times: repeats ? asTimes(times) : 1,
    loopDelay: asSeconds('loop delay', given['loop delay']),
    block: asCallback('on update', given['on update']),
    onEnd: optionalBlock(vm, 'on end', given['on end']),
  });
  return handleOf(tween);
}

function setGroup(vm: Machine, given: Given, kind: 'sequence' | 'parallel'): Value {
  const { timetable, state } = contextToChange(vm);
  const { timers = null } = given;
  if (!is(timers, Kind.Tuple) && !is(timers, Kind.List)) fail(`write the timers in brackets: ${kind}[a, b]`);
  charge((ALLOCATION_COST / 4) * itemsOf(vm, timers).length);
  const items = itemsOf(vm, timers).filter((item) => item !== null);
  const seen = new Set<Timer | undefined>();
  for (const item of items) {
    if (!isHandle(item) && !isFunction(item)) fail(`a ${kind} is made of timers and functions, not ${shown(item)}`);
    const member = timetable.timerOf(item);
    if (member && (member.group || seen.has(member))) fail('a timer cannot be in two groups');
    if (member && member.schedule!.state !== state) fail(`a timer that runs in another branch cannot join a ${kind}`);
    seen.add(member);
  }
  const group = set(vm, given, { kind });
  for (const item of items) {
    const member = isHandle(item) ? timetable.timerOf(item) : group && set(vm, {}, { block: item });
    if (member && group) enlist(timetable, member, group);
    // The members of a group that is not set must not run by themselves.
    else member?.tree().forEach(timetable.remove, timetable);
  }
  return handleOf(group);
}

function lasting(kind: 'after' | 'during', vm: Machine, given: Given, block: Value): Value {
  return handleOf(set(vm, given, { kind, seconds: asSeconds('seconds', given.seconds), block }));
}

function conditional(kind: 'when' | 'as long as', vm: Machine, given: Given, block: Value): Value {
  return handleOf(set(vm, given, { kind, condition: asCondition(given.condition!), block }));
}

// prettier-ignore
const TWEEN_PARAMETERS = [
  'subject', 'target', 'seconds', 'ease="linear"', 'mode="once"', 'times=()', 'loop delay=0', 'from=()',
  'on update=()', `on end=${OPTIONAL_BLOCK}`,
];

export const setters: Topic = {
  ...setter('after', ['seconds', `do=${OPTIONAL_BLOCK}`], (vm, given) =>
    lasting('after', vm, given, optionalBlock(vm, 'do', given.do)),
  ),
  ...setter('during', ['seconds', `do=${BLOCK}`], (vm, given) =>
    lasting('during', vm, given, requiredBlock(vm, given.do)),
  ),
  ...setter('when', ['condition', `do=${OPTIONAL_BLOCK}`], (vm, given) =>
    conditional('when', vm, given, optionalBlock(vm, 'do', given.do)),
  ),
  ...setter('as long as', ['condition', `do=${BLOCK}`], (vm, given) =>
    conditional('as long as', vm, given, requiredBlock(vm, given.do)),
  ),
  ...setter('every', ['seconds', 'times=()', 'instant=false', `do=${BLOCK}`], (vm, given) => {
    const repetition = { seconds: asInterval(given.seconds), times: asTimes(given.times) };
    const instant = isTruthy(given.instant ?? false);
    return handleOf(set(vm, given, { kind: 'every', ...repetition, instant, block: requiredBlock(vm, given.do) }));
  }),
  ...setter('tween', TWEEN_PARAMETERS, setTween),
  ...setter('sequence', ['timers'], (vm, given) => setGroup(vm, given, 'sequence')),
  ...setter('parallel', ['timers'], (vm, given) => setGroup(vm, given, 'parallel')),
  'cooldown(key, seconds)'(vm, key: Value, seconds: Value) {
    if (key === null) fail('a cooldown needs a key');
    return lasting('after', vm, { key, seconds, replace: false }, null) !== null;
  },
};
