import type { Command } from 'commander';

export function addExtractCommand(_anselme: Command): void {}
