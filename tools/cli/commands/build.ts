import type { Command } from 'commander';

export function addBuildCommand(_anselme: Command): void {}
