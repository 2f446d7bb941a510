/** The event buffer: writing texts and choices, and flushing them to the host. */
import { fail } from '../base/errors.ts';
import { ALLOCATION_COST, charge } from '../base/limits.ts';
import { equal } from '../values/equality.ts';
import { type Closure, Native, type NativeBody, type Outcome } from '../values/functions.ts';
import { closesUp, GluedLine, JoinedText, type Text } from '../values/text.ts';
import type { Value } from '../values/values.ts';
import { leadsToAnchor, readHidden } from './call-site.ts';
import { call } from './calls.ts';
import { continuation, thenGive } from './continuation.ts';
import type { Machine } from './machine.ts';
import { asShown } from './switching.ts';

/** An entry of a menu. The body is the function to call when it is picked, if it has one. */
export type Choice = readonly [text: Text, body: Value | undefined];

/** The id of the body of a choice that is never shown, and runs if its menu has no other. */
export const FALLBACK = 'fallback choice';

export function shownChoices(choices: readonly Choice[]): Choice[] {
  return choices.filter(([, body]) => !(body instanceof Native && body.id === FALLBACK));
}

/** The hidden global variable that `group text by tag` sets. */
export const GROUPING_TAG = '?group';

/** A buffered line takes several objects. Charging for them makes the instruction limit bound the buffer's memory. */
export const WRITE_COST = 3 * ALLOCATION_COST;

/** Adds a line to the buffer, after flushing any choices that it holds. Then returns `result`. */
export function writeText(vm: Machine, text: Text, result: Outcome): Outcome {
  vm.discarding = false;
  if (vm.choices.length > 0) {
    vm.pushContinuation(retryText, text, result);
    return flush(vm);
  }
  charge(WRITE_COST + ALLOCATION_COST * text.partCount);
  if (isLeftEmpty(text)) return result;
  vm.allowItems(vm.lines.push(vm.glue === undefined ? text : new GluedLine(text, vm.glue)));
  vm.glue = undefined;
  return result;
}

/** Whether a line, or the translation that stands in for it, has inline words and came to nothing. */
function isLeftEmpty(line: Text): boolean {
  const { origin } = line.origin && line instanceof JoinedText ? line.pieces[0] : line;
  return !!origin && closesUp(origin) && line.parts.every(({ text }) => text === '');
}

export const retryText = continuation('write', (vm, _, text: Text, result: Outcome): Outcome =>
  writeText(vm, text, result),
);

/** Adds a choice to the buffer, after flushing any lines. A body that holds the sought anchor is run instead. */
export function writeChoice(vm: Machine, text: Text, body: Value | undefined): Outcome {
  if (leadsToAnchor(vm, body)) {
    vm.pushContinuation(startDiscarding);
    return call(vm, body!);
  }
  if (vm.discarding) return null;
  if (vm.lines.length > 0) {
    vm.pushContinuation(retryChoice, [text, body]);
    return flush(vm);
  }
  charge(WRITE_COST + ALLOCATION_COST * text.partCount);
  vm.allowItems(vm.choices.push([text, body]));
  return null;
}

export const retryChoice = continuation('offer', (vm, _, choice: Choice): Outcome => writeChoice(vm, ...choice));

export const startDiscarding = continuation('discard', (vm) => {
  vm.discarding = true;
  return null;
});

/** Sends the buffer to the host as an event. The body of a picked choice may fill the buffer again. */
export function flush(vm: Machine): Outcome {
  const { lines, choices } = vm;
  vm.discarding = false;
  if (choices.length > 0) {
    vm.choices = [];
    const shown = shownChoices(choices).slice();
    if (shown.length === 0) return runBody(vm, choices[0][1]!);
    vm.pushContinuation(runPicked);
    return vm.raise({ type: 'choice', choices: shown });
  }
  if (lines.length === 0) return null;
  vm.lines = [];
  const tag = readHidden(vm, GROUPING_TAG, vm.world.globals) as string | undefined;
  return sendGroups(vm, null, tag === undefined ? [lines] : groupByTag(lines, tag, asShown(vm, lines)));
}

function sendGroups(vm: Machine, _: Value, groups: readonly (readonly Text[])[]): Outcome {
  if (groups.length > 1) vm.pushContinuation(nextGroup, groups.slice(1));
  return vm.raise({ type: 'text', lines: groups[0] });
}

const nextGroup = continuation('groups', sendGroups);

/** Splits lines into runs of neighbours whose first parts, as they are `shown`, have the same value for a tag. */
export function groupByTag(lines: readonly Text[], tag: string, shown = lines): Text[][] {
  const tagOf = (index: number): Value => shown[index].parts[0]?.tags.entries.get(tag)?.value ?? null;
  const groups: Text[][] = [];
  lines.forEach((line, i) => {
    if (i === 0 || !equal(tagOf(i), tagOf(i - 1))) groups.push([]);
    groups.at(-1)!.push(line);
  });
  return groups;
}

/** Answers a menu. `runPicked` receives the choice's body, or true if it has none. */
export function pick(vm: Machine, [, body]: Choice): void {
  vm.incoming = body ?? true;
}

const runPicked = continuation('pick', (vm, body) => {
  if (body === null) fail('no choice was picked: call choose(index) on a choice event before the next step');
  for (const frame of vm.frames) frame.continuation?.onPick?.(vm, frame);
  return body === true ? null : runBody(vm, body);
});

function runBody(vm: Machine, body: Value): Outcome {
  vm.pushContinuation(thenGive, null);
  return call(vm, body);
}

/** Flushes until no choice waits, then gives `result`. Lines stay in the buffer. */
export function flushChoices(vm: Machine, result: Outcome): Outcome {
  if (vm.choices.length === 0) return result;
  vm.pushContinuation(keepFlushingChoices, result);
  return flush(vm);
}

const keepFlushingChoices = continuation('flush choices', (vm, _, result: Outcome): Outcome =>
  flushChoices(vm, result),
);

/** Flushes until the buffer is empty, then gives `result`. */
export function flushAll(vm: Machine, result: Value): Outcome {
  vm.discarding = false;
  if (vm.lines.length === 0 && vm.choices.length === 0) return result;
  vm.pushContinuation(keepFlushing, result);
  return flush(vm);
}

const keepFlushing = continuation('flush', (vm, _, result: Value): Outcome => flushAll(vm, result));

/** Makes a library function flush completely before its arguments are evaluated. */
export function flushesFirst(body: NativeBody): NativeBody {
  body.wants = (vm): Outcome => flushAll(vm, true);
  return body;
}

/** Flushes what is left in the buffer when the program given to `run` ends. */
export const finalFlush = continuation('end', (vm, result, file: Closure) => {
  vm.pushContinuation(fileEnded, file);
  return flushAll(vm, result);
});

/** Does nothing. Its frame tells a snapshot which file has ended, in case an edit adds lines to the end of it. */
export const fileEnded = continuation('ended', (_vm, result, _file: Closure) => result);
