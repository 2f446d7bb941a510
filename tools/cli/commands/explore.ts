import type { Command } from 'commander';

export function addExploreCommand(_anselme: Command): void {}
