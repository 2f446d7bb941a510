/** The print form of values. */
import { Boxed, Kind } from './boxed.ts';
import { fail, onValue } from '../base/errors.ts';
import { RoutineKind } from '../code/instructions.ts';
import { charge, chargeReading, DEFAULT_LIMITS } from '../base/limits.ts';
import { formatNumber } from '../base/numbers.ts';
import type { Entries } from './entries.ts';
import { FOREIGN_TYPES } from './foreign.ts';
import type { Branch, Versioned } from './store.ts';
import { type BoxedValue, is, kindOf, typeOf, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '"': '\\"' };
const RETURN_SUFFIXES = ['', '', ', break', ', continue'];

/** Prints a value. Without a branch, a list or table shows the version that was last used. */
export function format(value: Value, branch?: Branch, maxLength = DEFAULT_LIMITS.stringLength): string {
  const open = new Set<Versioned>();
  let room = maxLength;

  function print(value: Value): string {
    const before = room;
    const printed = typeof value === 'object' && value !== null ? printBoxed(value) : printPrimitive(value);
    // Each level of nesting copies all that is inside it.
    charge(16 + (printed.length >> 2));
    room = before - printed.length;
    if (room < 0) fail(`printing this value passes the limit of ${maxLength} characters (limits.stringLength)`);
    return printed;
  }

  function printBoxed(value: BoxedValue): string {
    switch (value.kind) {
      case Kind.Text:
        return `| ${value.parts.map((part) => print(part.tags) + print(part.text)).join(' ')} |`;
      case Kind.Symbol: {
        const check = value.check === undefined ? '' : `::${tight(value.check)}`;
        return `:${value.alias ? '&' : ''}${value.exported ? '@' : ''}${value.name}${check}`;
      }
      case Kind.Anchor:
        return `#${value.name}`;
      case Kind.Pair:
        return `${loose(value.name)}:${loose(value.value)}`;
      case Kind.Tuple:
        return printItems(value.items);
      case Kind.List:
        return printOnce(value, (content) => printItems(content.view())) ?? '*[...]';
      case Kind.Struct:
        return printEntries(value.entries);
      case Kind.Table:
        return printOnce(value, printEntries) ?? '*{...}';
      case Kind.Closure:
        return (value.routine.kind === RoutineKind.Function ? '' : '$() ') + value.routine.printed;
      case Kind.Native:
        return `<function ${value.name}>`;
      case Kind.Overload:
        return `overload([${value.variants.map(tight).join(', ')}])`;
      case Kind.Environment:
        return '<environment>';
      case Kind.Quote:
        return value.routine.printed;
      case Kind.Return:
        return `return(${tight(value.value)}${RETURN_SUFFIXES[value.returnKind]})`;
      case Kind.Typed:
        return (
          FOREIGN_TYPES.get(value.label)?.print(value, branch, room) ??
          `type(${print(value.value)}, ${loose(value.label)})`
        );
    }
  }

  function printOnce<T>(versioned: Versioned<T>, printContent: (content: T) => string): string | undefined {
    if (open.has(versioned)) return undefined;
    open.add(versioned);
    const printed = printContent(branch ? branch.read(versioned) : versioned.current.value);
    open.delete(versioned);
    return `*${printed}`;
  }

  function printItems(items: readonly Value[]): string {
    return `[${items.map(print).join(', ')}]`;
  }

  function printEntries(entries: Entries): string {
    const printed = entries.values().map(({ name, value }) => `${loose(name)}:${loose(value, is(value, Kind.Pair))}`);
    return `{${printed.sort(compareCodePoints).join(', ')}}`;
  }

  /** Prints a function in parentheses, since its body would otherwise seem to include what follows. */
  function loose(value: Value, wrap = false): string {
    return wrap || is(value, Kind.Closure) || is(value, Kind.Native) ? `(${print(value)})` : print(value);
  }

  /** Also puts in parentheses whatever prints as an operator expression. */
  function tight(value: Value): string {
    const isOperation = [Kind.Pair, Kind.List, Kind.Table].includes(kindOf(value));
    return loose(value, isOperation || (is(value, Kind.Symbol) && value.check !== undefined));
  }

  return print(value);
}

function printPrimitive(value: null | boolean | number | string): string {
  if (typeof value === 'string') return `"${value.replace(/[\n\t"]/g, (character) => ESCAPES[character])}"`;
  return typeof value === 'number' ? formatNumber(value) : String(value ?? '()');
}

export function compareCodePoints(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** A string as it is, anything else in its print form. */
export function display(value: Value, branch?: Branch): string {
  return typeof value === 'string' ? value : chargeReading(format(value, branch));
}

/** The type of a value, for messages. */
export function describe(value: Value): string {
  return display(typeOf(value));
}

Boxed.print = (value): string => onValue(() => format(value as BoxedValue));
