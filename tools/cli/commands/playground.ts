import type { Command } from 'commander';

export function addPlaygroundCommand(_anselme: Command): void {}
