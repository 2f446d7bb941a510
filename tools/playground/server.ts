/** Serves the page and the project's scripts to this machine alone. No part of a request is ever used as a path. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { CompileError } from '../../compiler/diagnostics.ts';
import { FileError } from '../shared/files.ts';
import type { ProjectFiles } from './project-files.ts';
import type { Revision } from './protocol.ts';
import { SITE_FILES, siteFile } from './site.ts';

export const LOOPBACK = '127.0.0.1';

/** Two copies of the largest script that the compiler takes. */
const LARGEST_BODY = 64 * 2 ** 20;

/** A site elsewhere can point a name of its own at the loopback address, but cannot send one of these as the host. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS: OutgoingHttpHeaders = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'self'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

interface Reply {
  readonly status: number;
  readonly body?: string | Uint8Array;
  readonly type?: string;
  readonly headers?: OutgoingHttpHeaders;
}

/** Rejects if the port cannot be had. */
export async function servePlayground(files: ProjectFiles | undefined, port: number): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { status, body, type = 'text/plain', headers } = await reply(request, files).catch(failure);
    response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}

async function reply(request: IncomingMessage, files: ProjectFiles | undefined): Promise<Reply> {
  const { method, url = '', headers } = request;
  const { host = '', origin } = headers;
  if (!LOCAL_HOST.test(host)) return { status: 403, body: `the playground answers only at ${LOOPBACK} and localhost` };
  if (origin !== undefined && origin !== `http://${host}`) {
    return { status: 403, body: 'the playground answers only its own page' };
  }

  const name = url.split('?')[0].slice(1) || 'index.html';
  const isProject = files && name === `projects/${files.id}`;
  if (isProject && method === 'PUT') {
    const revision = await revisionIn(request);
    if (!revision) return { status: 400, body: `expected a script of up to ${LARGEST_BODY / 2 ** 21} MB, as JSON` };
    files.save(revision);
  } else if (method !== 'GET' && method !== 'HEAD') {
    return { status: 405, body: 'that cannot be changed', headers: { Allow: 'GET, HEAD' } };
  }
  if (isProject) {
    const { story, version } = files.current();
    const ETag = `"${version}"`;
    if (headers['if-none-match'] === ETag) return { status: 304 };
    return { status: 200, type: 'application/json', body: JSON.stringify(story), headers: { ETag } };
  }
  if (name.startsWith('projects/'))
    return { status: 404, body: 'this address now serves another story: reload the page' };
  if (!SITE_FILES.has(name)) return { status: 404, body: 'there is no such page' };
  const body = siteFile(name, () => ({ project: files?.current().story, isServed: true }));
  return { status: 200, type: SITE_FILES.get(name), body };
}

async function revisionIn(request: IncomingMessage): Promise<Revision | undefined> {
  if (!(Number(request.headers['content-length']) <= LARGEST_BODY)) return undefined;
  const { name, text, replaces } = ((await json(request).catch(() => null)) ?? {}) as Partial<Revision>;
  const isWhole = typeof name === 'string' && typeof text === 'string' && typeof replaces === 'string';
  return isWhole ? { name, text, replaces } : undefined;
}

/** Leaves out the source line of a diagnostic, since its file may be one that is not to be given out. */
function failure(error: unknown): Reply {
  if (error instanceof CompileError) {
    const [{ file, line, message }] = error.diagnostics;
    return { status: 409, body: `${file}, line ${line}: ${message.replace(/\.$/, '')}` };
  }
  if (error instanceof FileError) return { status: 409, body: error.message };
  return { status: 500, body: String(error) };
}
