import type { Group } from '../group.ts';

export const explore: readonly Group[] = [];
