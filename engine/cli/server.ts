import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { SERVER_NAME } from '../protocol/socket.ts';
import { FOLDER_ROUTE, FOLDER_SIGN, TOKEN_PARAMETER } from '../project/folder-api.ts';
import { answerFolder, type HttpReply } from './folder-routes.ts';
import { FolderVersions } from './folder-versions.ts';
import type { ProjectFolder } from './project-folder.ts';
import { Relay } from './relay.ts';
import { LOOPBACK, strangerIn } from './strangers.ts';

export interface ServerOptions {
  /** The folder that holds the built editor. */
  readonly editor: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly folder?: ProjectFolder;
  /** Origins whose games may attach, beside those on loopback. */
  readonly origins?: readonly string[];
}

export interface LocalServer {
  /** Holds the token, where a folder is served. */
  readonly url: string;
  close(): void;
}

/** A refused game tries again and again, so each is named once, and only so many. */
const MOST_WARNINGS = 20;

/** These make the page cross-origin isolated. The sandbox's origin is opaque, so its file counts as cross-origin. */
const EDITOR_HEADERS = new Map([
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Embedder-Policy', 'require-corp'],
  ['Cross-Origin-Resource-Policy', 'cross-origin'],
  // The page can read this one, and so knows that games can attach, with no request that would fail on another host.
  ['Server-Timing', SERVER_NAME],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
]);

export async function startServer({ editor, port, folder, origins = [] }: ServerOptions): Promise<LocalServer> {
  const token = randomBytes(18).toString('base64url');
  const versions = folder && new FolderVersions(folder);
  const serveEditor = sirv(editor, { dev: true, etag: true });

  const server = createServer(async (request, response) => {
    const [path = ''] = (request.url ?? '').split('?');
    const stranger = strangerIn(request);
    if (stranger) return send(response, { status: 403, body: stranger });
    if (!`${path}/`.startsWith(`/${FOLDER_ROUTE}/`)) {
      response.setHeaders(EDITOR_HEADERS);
      if (folder) response.appendHeader('Server-Timing', FOLDER_SIGN);
      return serveEditor(request, response, () => send(response, { status: 404, body: 'There is no such file.' }));
    }
    if (!versions || !bears(request, token)) {
      const body =
        'This link no longer opens the folder. In this same tab, open the one that `orrery DIR` printed when it last started.';
      return send(response, { status: 401, body });
    }
    send(response, await answerFolder(versions, request, path.slice(FOLDER_ROUTE.length + 1)));
  });

  const warned = new Set<string>();
  const relay = new Relay(origins, (message) => {
    if (warned.has(message) || warned.size === MOST_WARNINGS) return;
    warned.add(message);
    process.stderr.write(`${message}\n`);
  });
  server.on('upgrade', (request, socket, head) => relay.upgrade(request, socket, head));

  await once(server.listen(port, LOOPBACK), 'listening');
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return {
    url: folder ? `${origin}/?${TOKEN_PARAMETER}=${token}` : `${origin}/`,
    close() {
      relay.close();
      server.close().closeAllConnections();
    },
  };
}

function bears(request: IncomingMessage, token: string): boolean {
  const given = Buffer.from(request.headers.authorization ?? '');
  const wanted = Buffer.from(`Bearer ${token}`);
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

/** Always plain text or bytes, so that a project's file never runs as a page of this origin. */
function send(response: ServerResponse, { status, body }: HttpReply): void {
  response.writeHead(status, {
    'Content-Type': typeof body === 'string' ? 'text/plain; charset=utf-8' : 'application/octet-stream',
    'Cache-Control': 'no-store',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}
