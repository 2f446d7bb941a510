/** Counts that saves keep, such as those of visits and of storylets. */
import type { Machine } from '../../vm/exec/machine.ts';
import { getPersistent, setPersistent } from '../persistence.ts';
import { asNumber } from './items.ts';

export function readCount(vm: Machine, key: string): number {
  return asNumber(getPersistent(vm, key, null) ?? 0);
}

/** Returns the new count. */
export function increaseCount(vm: Machine, key: string): number {
  const count = readCount(vm, key) + 1;
  setPersistent(vm, key, count);
  return count;
}
