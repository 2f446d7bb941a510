/** Lines, blocks and choices that happen once. Each has a persistent key, so that parallel branches merge cleanly. */
import { Kind } from '../../vm/boxed.ts';
import { call } from '../../vm/calls.ts';
import { writeChoice } from '../../vm/events.ts';
import { display } from '../../vm/format.ts';
import type { Outcome } from '../../vm/functions.ts';
import { mix } from '../../vm/hash.ts';
import type { Machine } from '../../vm/machine.ts';
import type { Outline, Statement } from '../../vm/outline.ts';
import { attachedBlock, leadsToAnchor, setFlag } from '../../vm/sites.ts';
import type { Text } from '../../vm/text.ts';
import { is, type Value } from '../../vm/values.ts';
import { orBlock } from '../control.ts';
import { BLOCK, factory, type Topic } from '../natives.ts';
import { getPersistent, setPersistent } from '../persistence.ts';

const statementIds = new WeakMap<Statement, string>();

/** A hash of a line and of the line that its block starts with, and so on. */
function opening({ own, children }: Statement): number {
  return children.length > 0 ? mix(own, opening(children[0])) : own;
}

/** Names every statement by its scene and its opening. Those that are alike in both are counted. */
function nameStatements(outline: Outline, parent: Statement, counts: Map<string, number>): void {
  for (const statement of parent.children) {
    const id = `${outline.sceneOf(statement)}.${opening(statement) >>> 0}`;
    counts.set(id, (counts.get(id) ?? 0) + 1);
    statementIds.set(statement, `${id}.${counts.get(id)}`);
    nameStatements(outline, statement, counts);
  }
}

/** Names the running line in a way that edits of other lines leave alone. */
function placeId(vm: Machine): string {
  const { callee, pc } = vm.site()!;
  const { outline, file } = callee.routine.program;
  const statement = outline.statementAt(pc - 1);
  if (!statementIds.has(statement)) nameStatements(outline, outline.root, new Map());
  return `${file.replace(/.*[/\\]/, '')}.${statementIds.get(statement)}`;
}

/** The persistent key for what a writer gave as a key. A text literal stands for its line id. */
function storedAs(vm: Machine, key: Value): string {
  const origin = is(key, Kind.Text) && key.origin;
  return `once.${origin ? origin.program.outline.texts().get(origin.pc)!.id : display(key, vm.branch)}`;
}

function isSpent(vm: Machine, key: Value): boolean {
  return getPersistent(vm, storedAs(vm, key), null) !== null;
}

function spend(vm: Machine, key: Value, body: Value): Outcome {
  setPersistent(vm, storedAs(vm, key), true);
  return body === null ? null : call(vm, body);
}

function runOnce(vm: Machine, key: Value, body: Value): Outcome {
  const isDue = !isSpent(vm, key) || leadsToAnchor(vm, body);
  setFlag(vm, isDue);
  return isDue ? spend(vm, key, body) : null;
}

/** It keeps the text and not its id, which changes if the choice is reworded while it waits in a snapshot. */
const onceBody = factory('once choice', '()', (key: Value, body: Value) => (vm) => spend(vm, key, body));

export const once: Topic = {
  [`once(key=(), block=${BLOCK})`]: (vm, key: Outcome, block: Outcome) =>
    runOnce(vm, key ?? placeId(vm), orBlock(vm, block)),
  'once(text::is text, key=())': (vm, text: Text, key: Outcome) => runOnce(vm, key ?? text, text),
  'once choice(text::is text, key=(), fn=attached block(keep return=true, default=()))'(
    vm,
    text: Text,
    key: Outcome,
    fn: Outcome,
  ) {
    const body = fn ?? attachedBlock(vm, true) ?? null;
    if (!leadsToAnchor(vm, body)) {
      return isSpent(vm, key ?? text) ? null : writeChoice(vm, text, onceBody(key ?? text, body));
    }
    // Resuming runs the body at once, and has to see the body itself for that.
    spend(vm, key ?? text, null);
    return writeChoice(vm, text, body);
  },
};
