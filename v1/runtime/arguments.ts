/** The arguments of a call, and how they bind to the parameters of one variant. */
import { fail } from '../../vm/base/errors.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { Outcome } from '../../vm/values/functions.ts';
import type { Typed, Value } from '../../vm/values/values.ts';
import type { Signature } from '../names/definitions.ts';
import { describe } from './print.ts';
import { is, listOf, sidesOf } from './values.ts';

export class Arguments {
  /** Set if any is a pair: all of them by name, or by position from 1. */
  private readonly byKey: Map<string | number, Value> | undefined;

  /** Those before `firstKeyed` are operands, which are positional even if they are pairs. */
  constructor(
    private readonly values: readonly Value[],
    firstKeyed: number,
  ) {
    const isKeyed = (value: Value, i: number): value is Typed => i >= firstKeyed && is(value, 'pair');
    this.byKey = values.some(isKeyed)
      ? new Map(values.map((value, i) => (isKeyed(value, i) ? keyed(value) : [i + 1, value])))
      : undefined;
  }

  /** The value of each parameter, or undefined where it takes its default. No result means that they do not match. */
  bindTo(vm: Machine, { parameters, isVariadic }: Signature): Outcome[] | undefined {
    const bound: Outcome[] = [];
    let unused = this.byKey?.size ?? this.values.length;
    for (let i = 0; i < parameters.length; i++) {
      const { name, alias, hasDefault } = parameters[i];
      let value = this.byKey?.get(alias !== undefined && this.byKey.has(alias) ? alias : name);
      if (value === undefined && isVariadic && i === parameters.length - 1) {
        const rest = this.leading().slice(i);
        unused -= rest.length;
        bound.push(listOf(vm, rest));
        continue;
      }
      if (value === undefined) value = this.at(i);
      if (value !== undefined) unused--;
      else if (!hasDefault) return undefined;
      bound.push(value);
    }
    return unused === 0 ? bound : undefined;
  }

  describe(): string {
    const entries = [...(this.byKey ?? this.values.entries())];
    return entries.map(([key, value]) => (typeof key === 'string' ? `${key}=` : '') + describe(value)).join(', ');
  }

  private at(index: number): Outcome {
    return this.byKey ? this.byKey.get(index + 1) : this.values[index];
  }

  /** Those from position 1 on, as far as every position is filled. */
  private leading(): Value[] {
    const values: Value[] = [];
    for (let value; (value = this.at(values.length)) !== undefined;) values.push(value);
    return values;
  }
}

function keyed(pair: Typed): [string | number, Value] {
  const { name, value } = sidesOf(pair);
  if (typeof name === 'string' || typeof name === 'number') return [name, value];
  return fail(`an argument that is a pair is named by its left side, which cannot be of type ${describe(name)}`);
}
