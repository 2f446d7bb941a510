#!/usr/bin/env node
/**
 * The `anselme` command. Each file of commands/ declares one subcommand, and leaves the work to the other tools.
 *
 * - A subcommand imports its heavy code only when it runs, so that the others start quickly.
 * - Results go to standard output. Prompts, progress and failures go to standard error.
 * - A failure that the user can mend gets a message and an exit status (failure.ts). Only a bug shows a stack.
 */
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addBenchCommand } from './commands/bench.ts';
import { addBuildCommand } from './commands/build.ts';
import { addCheckCommand } from './commands/check.ts';
import { addCompatCommand } from './commands/compat.ts';
import { addCompileCommand } from './commands/compile.ts';
import { addDisassembleCommand } from './commands/disassemble.ts';
import { addExploreCommand } from './commands/explore.ts';
import { addExtractCommand } from './commands/extract.ts';
import { addGraphCommand } from './commands/graph.ts';
import { addInitCommand } from './commands/init.ts';
import { addLockCommand } from './commands/lock.ts';
import { addLspCommand } from './commands/lsp.ts';
import { addPlaygroundCommand } from './commands/playground.ts';
import { addRunCommand } from './commands/run.ts';
import { addServeCommand } from './commands/serve.ts';
import { ExitStatus, reportFailure } from './failure.ts';
import { exitWhenOutputCloses } from './terminal.ts';

const anselme = new Command('anselme')
  .description('Compile and play game dialog written in Anselme 2.')
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

addInitCommand(anselme);
addRunCommand(anselme);
addCompileCommand(anselme);
addBuildCommand(anselme);
addCheckCommand(anselme);
addExploreCommand(anselme);
addLockCommand(anselme);
addCompatCommand(anselme);
addGraphCommand(anselme);
addExtractCommand(anselme);
addPlaygroundCommand(anselme);
addLspCommand(anselme);
addServeCommand(anselme);
addBenchCommand(anselme);
addDisassembleCommand(anselme);

exitWhenOutputCloses();
try {
  await anselme.parseAsync();
} catch (error) {
  // Commander has already printed its own message, or the help or version that was asked for.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? ExitStatus.Success : ExitStatus.Usage;
  else reportFailure(error);
}
