import type { Group } from '../group.ts';

export const timers: readonly Group[] = [];
