import type { Command } from 'commander';

export function addBenchCommand(_anselme: Command): void {}
