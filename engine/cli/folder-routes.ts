import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '../core/errors.ts';
import { checkSize } from '../project/text/decode-text.ts';
import { ProjectError } from '../project/fault.ts';
import { fingerprint } from '../project/fingerprint.ts';
import { EXPECTED_HEADER, SEEN_HEADER } from '../project/folder-api.ts';
import type { FolderVersions } from './folder-versions.ts';
import { isSystemError } from './system-error.ts';

/** Milliseconds between two looks at the folder. Asking works on every file system, which being told does not. */
const POLL_MS = 500;
const LONGEST_WAIT_MS = 60_000;

export interface HttpReply {
  readonly status: number;
  readonly body: string | Uint8Array;
}

/** Answers a request that has been admitted. `route` is what follows FOLDER_ROUTE in its path. */
export async function answerFolder(
  versions: FolderVersions,
  request: IncomingMessage,
  route: string,
): Promise<HttpReply> {
  try {
    if (route === '' && request.method === 'GET') return { status: 200, body: await listingFor(versions, request) };
    return await answerFile(versions, request, decodeURIComponent(route.slice(1)));
  } catch (error) {
    return { status: statusOf(error), body: error instanceof Error ? error.message : String(error) };
  }
}

async function listingFor(versions: FolderVersions, { headers, socket }: IncomingMessage): Promise<string> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  for (;;) {
    const start = performance.now();
    const text = JSON.stringify(await versions.list());
    if (fingerprint(text) !== headers[SEEN_HEADER] || socket.destroyed || start > deadline) return text;
    await sleep(POLL_MS + 2 * (performance.now() - start), undefined, { ref: false });
  }
}

async function answerFile(versions: FolderVersions, request: IncomingMessage, path: string): Promise<HttpReply> {
  if (request.method === 'GET') return { status: 200, body: await versions.folder.read(path) };
  let bytes: Uint8Array | null = null;
  if (request.method === 'PUT' || request.method === 'POST') {
    const length = request.headers['content-length'];
    if (length === undefined) return { status: 411, body: 'A write must state its Content-Length.' };
    checkSize(path, Number(length));
    bytes = await buffer(request);
    if (request.method === 'POST') return { status: 200, body: await versions.keep(path, bytes) };
  } else if (request.method !== 'DELETE') {
    return { status: 405, body: 'A file takes GET, PUT, POST or DELETE.' };
  }
  const expected = String(request.headers[EXPECTED_HEADER] ?? '').split(',');
  return { status: 200, body: (await versions.replace(path, bytes, expected)) ?? '' };
}

function statusOf(error: unknown): number {
  if (error instanceof URIError) return 400;
  if (error instanceof UsageError) return 403;
  if (error instanceof ProjectError) return 413;
  return isSystemError(error, 'ENOENT') ? 404 : 500;
}
