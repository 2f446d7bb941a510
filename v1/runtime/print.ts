/** The print form of values. */
import { fail } from '../../vm/base/errors.ts';
import { charge } from '../../vm/base/limits.ts';
import { formatNumber } from '../../vm/base/numbers.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import { compareCodePoints, format } from '../../vm/values/format.ts';
import type { Branch } from '../../vm/values/store.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import { classOf, contentOf, entriesOf, fromStored, is, itemsOf, namesOf, sidesOf, typeOf } from './values.ts';

export function print(vm: Machine, value: Value): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' ? formatNumber(value) : printIn(value, vm.branch, vm.limits.stringLength);
}

export function printIn(root: Value, branch: Branch | undefined, maxLength: number): string {
  const open = new Set<Value>();
  let room = maxLength;

  function visit(value: Value): string {
    const before = room;
    const printed = printValue(value);
    charge(32 + printed.length);
    room = before - printed.length;
    if (room < 0) fail(`printing this value passes the limit of ${maxLength} characters (limits.stringLength)`);
    return printed;
  }

  function printValue(value: Value): string {
    const boxed = value as Typed;
    switch (typeOf(value)) {
      case 'nil':
        return '';
      case 'string':
        return value as string;
      case 'pair':
        return `${visit(sidesOf(boxed).name)}=${visit(sidesOf(boxed).value)}`;
      case 'annotated':
        return `${visit(sidesOf(boxed).name)}::${visit(sidesOf(boxed).value)}`;
      case 'list':
        return `[${once(boxed, () => itemsOf(boxed, branch).map(visit))}]`;
      case 'map':
        return `{${printEntries(boxed)}}`;
      case 'object': {
        const attributes = printEntries(boxed);
        return `%${namesOf(classOf(boxed))}${attributes && `(${attributes})`}`;
      }
      case 'function reference':
      case 'variable reference': {
        const names = namesOf(boxed);
        return names.length === 1 ? `&${names}` : `&(${names.join(', ')})`;
      }
      default:
        return format(value, branch, maxLength);
    }
  }

  function printEntries(collection: Typed): string {
    const entries = entriesOf(collection, branch).values();
    return once(collection, () =>
      entries.map(({ name, value }) => `${visit(name)}=${visit(fromStored(value))}`).sort(compareCodePoints),
    );
  }

  /** A collection that contains itself is not printed a second time. */
  function once(collection: Typed, printItems: () => string[]): string {
    const content = contentOf(collection);
    if (open.has(content)) return '...';
    open.add(content);
    const printed = printItems().join(', ');
    open.delete(content);
    return printed;
  }

  return visit(root);
}

/** The type of a value, for messages. */
export function describe(value: Value): string {
  if (!is(value, 'annotated')) return typeOf(value);
  const { name: content, value: annotation } = sidesOf(value);
  return `${typeOf(content)}::${typeof annotation === 'string' ? annotation : typeOf(annotation)}`;
}
