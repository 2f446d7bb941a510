import type { Machine } from '../../vm/machine.ts';

export function rewordPending(_vm: Machine): void {}
