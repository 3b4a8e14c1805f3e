import { PROJECT_FILE, type ProjectFiles } from '../../engine/project/document.ts';
import { fingerprint } from '../../engine/project/fingerprint.ts';
import { contentOf, encodePath, EXPECTED_HEADER, FOLDER_ROUTE, FOLDER_SIGN } from '../../engine/project/folder-api.ts';
import { type FolderListing, SEEN_HEADER, TOKEN_PARAMETER } from '../../engine/project/folder-api.ts';
import type { Backend, Conflict, FileContent, Writes } from './backend.ts';
import { Journal } from './journal.ts';
import { ProjectStore } from './store.ts';

/** The least rest between two looks at the folder. */
const REST_MS = 300;

/** As many as a browser keeps connections to one server. */
const READS_AT_ONCE = 6;

const PIECE_LENGTH = 2 ** 18;

/** Whether the page's server has a folder, with or without leave to open it. */
export function isFolderServed(): boolean {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return page?.serverTiming.some(({ name }) => name === FOLDER_SIGN) ?? false;
}

/** The folder that `orrery DIR` serves, if the page was opened with its token. */
export async function servedFolder(pageUrl = window.location.href): Promise<ProjectStore | undefined> {
  const token = new URL(pageUrl).searchParams.get(TOKEN_PARAMETER);
  if (!token) return undefined;

  async function request(method: string, path?: string, init: RequestInit = {}): Promise<Response> {
    const url = new URL(path === undefined ? FOLDER_ROUTE : `${FOLDER_ROUTE}/${encodePath(path)}`, pageUrl);
    const headers = { authorization: `Bearer ${token}`, ...init.headers };
    // Through its cache, Chromium holds a request back while another waits at the same address, as a watch does.
    const response = await fetch(url, { ...init, method, headers, cache: 'no-store' }).catch((cause: unknown) => {
      throw new Error('The orrery command that serves this folder is no longer running.', { cause });
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
  }

  let seen = '';
  async function list() {
    const text = await (await request('GET')).text();
    seen = fingerprint(text);
    return JSON.parse(text) as FolderListing;
  }

  const watch = watchBy((signal) => request('GET', undefined, { headers: { [SEEN_HEADER]: seen }, signal }));

  const bytesAt = async (path: string) => new Uint8Array(await (await request('GET', path)).arrayBuffer());

  async function changesSince(known: ReadonlyMap<string, string>) {
    const changes = new Map<string, FileContent | null>([...known.keys()].map((path) => [path, null]));
    const { files } = await list();
    for (const [path, version] of files) {
      if (known.get(path) === version) changes.delete(path);
      else changes.set(path, null);
    }
    const wanted = files.filter(([path]) => changes.has(path)).values();
    async function fetchRest() {
      for (const [path] of wanted) changes.set(path, contentOf(path, await bytesAt(path)));
    }
    await Promise.all(Array.from({ length: READS_AT_ONCE }, fetchRest));
    return changes;
  }

  const conflicts: Conflict[] = [];

  /** New files first and deletions last, so that `orrery.json` never lists a script that is not there. */
  async function write(writes: Writes) {
    const turn = (path: string) => (writes.get(path)!.content === null ? 2 : path === PROJECT_FILE ? 1 : 0);
    for (const [path, { content, expected }] of [...writes].sort(([a], [b]) => turn(a) - turn(b))) {
      const body = content === null ? undefined : await blobOf(content);
      const headers = { [EXPECTED_HEADER]: expected.join() };
      const keptAs = await (await request(body ? 'PUT' : 'DELETE', path, { body, headers })).text();
      if (keptAs) conflicts.push({ path, theirs: contentOf(path, await bytesAt(keptAs)), keptAs });
    }
    // Those of a write that failed half way are told with the next.
    return conflicts.splice(0);
  }

  async function keep(files: ProjectFiles, paths: readonly string[]) {
    const copies: string[] = [];
    for (const path of paths) {
      const response = await request('POST', path, { body: await blobOf(files.get(path)!) });
      copies.push(await response.text());
    }
    return copies;
  }

  const { location } = await list();
  const id = `folder:${location}`;
  // The journal ends with the tab: replayed days later, it could undo what was done to the folder in between.
  const journal = new Journal(id, () => sessionStorage);
  return new ProjectStore({ id, kind: 'folder', location, changesSince, write, keep, watch }, journal);
}

/** Encodes a long text in pieces, with the page free in between. A hidden page's timers are too slow for that. */
async function blobOf(content: FileContent): Promise<Blob> {
  if (typeof content !== 'string') return new Blob([content.slice()]);
  const pieces: Blob[] = [];
  for (let start = 0, end; start < content.length; start = end) {
    if (content.length > PIECE_LENGTH && !document.hidden) await new Promise((resume) => setTimeout(resume));
    end = start + PIECE_LENGTH;
    // The two halves of a character stay together.
    if (content.codePointAt(end - 1)! > 0xffff) end++;
    pieces.push(new Blob([content.slice(start, end)]));
  }
  return new Blob(pieces);
}

/**
 * Looks whenever `change` resolves, so that a page with nothing to hear of does nothing. It rests after each look, and
 * longer after each failure in a row: the command may have been stopped.
 */
function watchBy(change: (signal: AbortSignal) => Promise<unknown>): Backend['watch'] {
  return (look, signal) => {
    let failures = 0;
    let settled = true;
    async function next(): Promise<void> {
      if (signal.aborted) return;
      try {
        if (settled && !document.hidden) await whileInView(change, signal);
        if (!document.hidden) settled = await look();
        failures = 0;
      } catch {
        failures++;
        settled = false;
      }
      setTimeout(() => void next(), Math.min(REST_MS * 2 ** failures, 30_000));
    }
    void next();
  };
}

/** A browser keeps few connections to one server, so a hidden tab gives up its own. */
async function whileInView(wait: (signal: AbortSignal) => Promise<unknown>, signal: AbortSignal): Promise<void> {
  const waiting = new AbortController();
  const end = () => waiting.abort();
  document.addEventListener('visibilitychange', end, { signal: waiting.signal });
  await wait(AbortSignal.any([signal, waiting.signal])).finally(end);
}
