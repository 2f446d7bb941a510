import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../../../vm/base/errors.ts';
import type { ProjectFiles } from '../../playground/project-files.ts';
import { resolveSettings } from '../../project/settings.ts';
import { UsageError } from '../failure.ts';
import { addSourceOptions, refuseAnselme1, settingsFor, type SourceOptions } from '../options.ts';
import { writeNote, writeOutput } from '../terminal.ts';

interface PlaygroundOptions extends SourceOptions {
  port?: number;
  output?: string;
}

/** A browser keeps drafts by address, so it helps to have the same one each time. */
const USUAL_PORT = 4747;

export function addPlaygroundCommand(anselme: Command): void {
  const command = anselme
    .command('playground')
    .description('write and play a story side by side, in a browser')
    .argument('[file]', "the main script (default: the config's main, or else only the examples)")
    .option('--port <number>', `the port to serve on (default: ${USUAL_PORT}, or any if that is taken)`, parsePort)
    .addOption(new Option('-o, --output <folder>', 'write the page as static files instead').conflicts('port'));
  addSourceOptions(command).action(playground);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Expected a number from 0 to 65535.');
}

async function playground(path: string | undefined, options: PlaygroundOptions): Promise<void> {
  const { ProjectFiles } = await import('../../playground/project-files.ts');
  const { writeSite } = await import('../../playground/site.ts');

  const { config, dialect } = options;
  const { main } = refuseAnselme1(resolveSettings({ main: path, config, dialect }), 'the playground');
  const files = main === undefined ? undefined : new ProjectFiles(() => settingsFor(main, options));
  if (options.output === undefined) return serve(files, options.port);
  writeSite(options.output, { project: files?.current().story });
  writeNote(`Wrote the playground. Open ${join(options.output, 'index.html')}, or publish its folder.`);
}

async function serve(files: ProjectFiles | undefined, port: number | undefined): Promise<void> {
  const { LOOPBACK, servePlayground } = await import('../../playground/server.ts');
  const server = await servePlayground(files, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return servePlayground(files, 0);
    const reason = error.code === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new UsageError(`cannot serve on port ${port}: ${reason}. Name another with --port.`);
  });
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  await writeOutput(`The playground is at ${address}\nPress Ctrl+C to stop it.\n`);
}
