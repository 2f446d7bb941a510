import type { Command } from 'commander';

export function addGraphCommand(_anselme: Command): void {}
