import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { CLI } from '../../support/command.ts';

/** Runs the command until the present test ends, on a port of its own, and gives its address. */
export function serve(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [CLI, 'playground', ...args, '--port', '0'], { cwd });
  const stop = () => void child.kill();
  onTestFinished(stop);
  return new Promise<{ url: string; stop: () => void }>((resolve, reject) => {
    child.stdout.once('data', (data) => resolve({ url: /http\S+/.exec(String(data))![0], stop }));
    child.stderr.once('data', (data) => reject(new Error(String(data))));
  });
}
