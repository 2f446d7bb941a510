/** Words that change with each showing. Each place in a script keeps its turn in a persistent key. */
import { fail } from '../vm/base/errors.ts';
import { ALLOCATION_COST, charge } from '../vm/base/limits.ts';
import { READS_BY_NAME } from '../vm/code/instructions.ts';
import { FRENCH_NAMES, WRITER_FRENCH_NAMES } from '../vm/code/library-names.ts';
import type { Program } from '../vm/code/program.ts';
import { statementIdsOf } from '../vm/code/statement-ids.ts';
import { placeOfCall } from '../vm/exec/call-site.ts';
import { continuation } from '../vm/exec/continuation.ts';
import type { Machine } from '../vm/exec/machine.ts';
import type { NativeBody, Outcome } from '../vm/values/functions.ts';
import { Text } from '../vm/values/text.ts';
import { Tuple, type Value } from '../vm/values/values.ts';
import { factory } from './natives.ts';
import { drawInteger } from './numbers.ts';
import { getPersistent, setPersistent } from './persistence.ts';

type Order = 'cycle' | 'next' | 'vary';

/** How often the code between two addresses names a function, in either language. */
function mentions(program: Program, start: number, end: number, order: Order): number {
  const { code } = program.image;
  let count = 0;
  program.scan(start, end, (op, pc) => {
    const name = READS_BY_NAME.includes(op) ? program.string(code[pc + 1]) : '';
    if ((FRENCH_NAMES[name] ?? WRITER_FRENCH_NAMES[name] ?? name) === order) count++;
  });
  return count;
}

/** A place is known by its statement and its rank there. One in a translation stands for its like in the original. */
function placeOf(vm: Machine, order: Order): [id: string, rank: number] {
  const { callee, pc: end } = vm.site()!;
  const { program: own, entry } = callee.routine;
  const { program, pc } = placeOfCall(vm);
  const isTranslated = program !== own || pc !== end - 1;
  const statement = program.debugInfo.statementAt(pc);
  const rank = mentions(program, statement.start, pc, order) + (isTranslated ? mentions(own, entry, end, order) : 0);
  return [statementIdsOf(program).ids.get(statement)!, rank];
}

/** The key holds the indexes that have been shown since the words last started over. */
function advance(vm: Machine, key: string, order: Order, count: number): number {
  charge(4 * ALLOCATION_COST + 8 * count);
  const stored = getPersistent(vm, key, null);
  const shown = new Set(stored instanceof Tuple ? stored.items : []);
  const all = Array.from({ length: count }, (_, i) => i);
  if (all.every((i) => shown.has(i))) {
    if (order === 'next') return count - 1;
    shown.clear();
  }
  const left = all.filter((i) => !shown.has(i));
  const index = left[order === 'vary' ? drawInteger(vm, 1, left.length) - 1 : 0];
  setPersistent(vm, key, new Tuple(all.filter((i) => i === index || shown.has(i))));
  return index;
}

/** Gives the index of the words to show. It is recorded like a host's answer, so that a switch of language keeps it. */
function takeTurn(vm: Machine, order: Order, count: number): Outcome {
  if (count === 0) fail('there is nothing to pick from in an empty tuple');
  const [id, rank] = placeOf(vm, order);
  return vm.world.switching?.beginHostCall(vm, order, [rank]) ?? advance(vm, `${order}.${id}.${rank}`, order, count);
}

const giveWords = continuation('words', (_, index, { items }: Tuple) => items[(index as number) % items.length]);

/** What stands in for the function once its turn is taken, while the words are evaluated. */
const chosen = factory('chosen words', '(words)', (index: number) =>
  Object.assign((_: Machine, { items }: Tuple) => items[index], {
    wants: (_: Machine, position: number) => position === index,
  }),
);

const replaceCallee = continuation('turn', (vm, turn, count: number) => {
  const index = (turn as number) % count;
  vm.stack[vm.sp - 1] = chosen(index);
  return index === 0;
});

/** The library function for an order. `otherwise` takes a tuple that does not start with words. */
export function alternatives(order: Order, otherwise?: (vm: Machine, tuple: Tuple) => Outcome): NativeBody {
  function body(vm: Machine, tuple: Tuple): Outcome {
    const [first] = tuple.items as readonly (Value | undefined)[];
    if (otherwise && typeof first !== 'string' && !(first instanceof Text)) return otherwise(vm, tuple);
    vm.pushContinuation(giveWords, tuple);
    return takeTurn(vm, order, tuple.items.length);
  }

  body.wants = (vm: Machine, _position: number, count: number): Outcome => {
    vm.pushContinuation(replaceCallee, count);
    return takeTurn(vm, order, count);
  };
  return body;
}
