import type { Command } from 'commander';

export function addServeCommand(_anselme: Command): void {}
