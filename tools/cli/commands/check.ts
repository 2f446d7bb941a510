import type { Command } from 'commander';

export function addCheckCommand(_anselme: Command): void {}
