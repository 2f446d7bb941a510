/** Text lines, choice lines and flushes. They use the machine's buffer, and its `discarding` while choices are skipped. */
import { charge } from '../../vm/base/limits.ts';
import { Op, sizeOf } from '../../vm/code/instructions.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { plainText } from '../../vm/exec/dialog-paths.ts';
import { flush as sendBuffer, retryChoice, retryText, WRITE_COST } from '../../vm/exec/events.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import { Text } from '../../vm/values/text.ts';
import type { Value } from '../../vm/values/values.ts';
import { capture, openCapture } from './capture.ts';
import { choicesIn, FLUSH, type Item, itemsIn, recordingsIn } from './recordings.ts';
import { isBlank } from './tidy.ts';

/** Sends events until the buffer is empty, and then gives `result`. */
export function flush(vm: Machine, result: Value): Outcome {
  if (vm.choices.length > 0) vm.choices = vm.choices.filter(([text]) => !isBlank(text));
  if (vm.lines.length === 0 && vm.choices.length === 0) return result;
  vm.pushContinuation(keepFlushing, result);
  return sendBuffer(vm);
}

const keepFlushing = continuation('anselme 1 flush', (vm, _, result: Value): Outcome => flush(vm, result));

export function flushLine(vm: Machine): Outcome {
  vm.discarding = false;
  return openCapture(vm) ? write(vm, [FLUSH]) : flush(vm, null);
}

/** What a text line does before it is evaluated. Gives true. */
export function startLine(vm: Machine): Outcome {
  vm.discarding = false;
  return vm.choices.length === 0 || openCapture(vm) ? true : flush(vm, true);
}

/** The same for a choice line. Gives false if the line is skipped. */
export function startChoice(vm: Machine): Outcome {
  return !vm.discarding && (vm.lines.length === 0 || openCapture(vm) ? true : flush(vm, true));
}

export function say(vm: Machine, value: Value): Outcome {
  return write(vm, value instanceof Text ? itemsIn(value) : recordingsIn(vm, value).flatMap(itemsIn));
}

export function offer(vm: Machine, value: Value, body: Value | undefined): Outcome {
  return write(
    vm,
    recordingsIn(vm, value).flatMap((recording) => choicesIn(recording, body)),
  );
}

/** A whole text line of plain words. It waits for a flush in the way that a restore after a patch knows. */
export function sayWords(vm: Machine, frame: Frame, pc: number): Outcome {
  vm.discarding = false;
  const text = plainText(vm, frame, pc);
  const list = openCapture(vm, frame.tags);
  if (list) return void capture(vm, list, text);
  if (vm.choices.length > 0) {
    vm.pushContinuation(retryText, text, undefined);
    return flush(vm, null);
  }
  append(vm, vm.lines, text);
  // The lines right below need none of those tests, and no steps. A breakpoint has another opcode.
  const { code } = frame.callee.routine.program;
  while (code[frame.pc] === Op.Line && vm.fuel > 0) {
    const start = frame.pc;
    frame.pc += sizeOf(Op.Line);
    append(vm, vm.lines, plainText(vm, frame, start));
  }
  return undefined;
}

/** The same for a choice line. */
export function offerWords(vm: Machine, text: Text, body: Value | undefined): Outcome {
  if (vm.discarding) return null;
  if (openCapture(vm)) return write(vm, choicesIn(text, body));
  if (vm.lines.length > 0) {
    if (!isBlank(text)) vm.pushContinuation(retryChoice, [text, body]);
    return flush(vm, null);
  }
  if (!isBlank(text)) append(vm, vm.choices, [text, body]);
  return null;
}

function write(vm: Machine, items: readonly Item[]): Outcome {
  const list = openCapture(vm);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (list) capture(vm, list, item);
    else if (item instanceof Text && vm.choices.length === 0) append(vm, vm.lines, item);
    else if (item !== FLUSH && !(item instanceof Text) && vm.lines.length === 0) append(vm, vm.choices, item);
    else {
      charge(items.length);
      vm.pushContinuation(writeRest, items.slice(item === FLUSH ? i + 1 : i));
      return flush(vm, null);
    }
  }
  return null;
}

const writeRest = continuation('anselme 1 write', (vm, _, items: readonly Item[]): Outcome => write(vm, items));

function append<T>(vm: Machine, buffer: T[], item: T): void {
  charge(WRITE_COST);
  vm.allowItems(buffer.push(item));
}
