import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { fingerprint } from '../../engine/project/fingerprint.ts';
import type { Backend, Conflict, FileContent, Writes } from './backend.ts';
import { Journal } from './journal.ts';
import { ProjectStore } from './store.ts';

export interface StoredProject {
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
}

/** The projects that this browser keeps for this origin. */
export type BrowserStorage = Awaited<ReturnType<typeof openBrowserStorage>>;

interface Schema extends DBSchema {
  projects: { key: string; value: StoredProject };
  files: { key: [project: string, path: string]; value: { path: string; content: FileContent } };
  session: { key: 'last-opened'; value: string };
}

type Database = IDBPDatabase<Schema>;

const VERSION = 1;
const STORES = ['projects', 'files'] as const;

type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export async function openBrowserStorage() {
  const database = await plainly(connect());
  // Each message is the id of a project that changed. A tab does not hear its own.
  const channel = new BroadcastChannel(`orrery.projects.v${VERSION}`);
  const open = (id: string) => new ProjectStore(backendIn(database, channel, id), new Journal(id, () => localStorage));
  return {
    open,
    /** Calls `listener` whenever another tab stores or removes a project. */
    watch: (listener: () => void) => channel.addEventListener('message', listener),
    /** The last saved first. */
    list: async () => (await database.getAll('projects')).sort((a, b) => b.savedAt - a.savedAt),
    async create(name: string, files: ProjectFiles) {
      const id = await plainly(addProject(database.transaction(STORES, 'readwrite'), name, files));
      channel.postMessage(id);
      return open(id);
    },
    async remove(id: string) {
      const transaction = database.transaction(STORES, 'readwrite');
      await Promise.all([
        transaction.objectStore('projects').delete(id),
        transaction.objectStore('files').delete(filesOf(id)),
        transaction.done,
      ]);
      new Journal(id, () => localStorage).note(undefined);
      channel.postMessage(id);
    },
    async lastOpened() {
      const id = await database.get('session', 'last-opened');
      return id && (await database.getKey('projects', id));
    },
    setLastOpened: (id: string) => plainly(database.put('session', id, 'last-opened')),
  };
}

async function connect(): Promise<Database> {
  const database = await openDB<Schema>('orrery', VERSION, {
    upgrade(created) {
      created.createObjectStore('projects', { keyPath: 'id' });
      created.createObjectStore('files');
      created.createObjectStore('session');
    },
    blocking: () => database.close(),
  });
  return database;
}

function putProject(transaction: Transaction, id: string, name: string, files: Iterable<[string, FileContent | null]>) {
  const stored = transaction.objectStore('files');
  return Promise.all([
    ...[...files].map(([path, content]) =>
      content === null ? stored.delete([id, path]) : stored.put({ path, content }, [id, path]),
    ),
    transaction.objectStore('projects').put({ id, name, savedAt: Date.now() }),
  ]);
}

async function addProject(transaction: Transaction, name: string, files: ProjectFiles): Promise<string> {
  const id = newId();
  await Promise.all([putProject(transaction, id, name, files), transaction.done]);
  return id;
}

function backendIn(database: Database, channel: BroadcastChannel, id: string): Backend {
  /** A record that is neither text nor bytes is damaged, and is given as text so that it can still be looked at. */
  async function changesSince(known: ReadonlyMap<string, string>) {
    const changes = new Map<string, FileContent | null>([...known.keys()].map((path) => [path, null]));
    for (const { path, content: stored } of await database.getAll('files', filesOf(id))) {
      const content =
        typeof stored === 'string' || stored instanceof Uint8Array ? stored : String(JSON.stringify(stored));
      if (known.has(path) && known.get(path) === fingerprint(content)) changes.delete(path);
      else changes.set(path, content);
    }
    return changes;
  }

  /** On a conflict, the project as the other tab left it becomes a project of its own. */
  async function writeIn(transaction: Transaction, writes: Writes, name: string | undefined) {
    const files = transaction.objectStore('files');
    const project = present(await transaction.objectStore('projects').get(id));
    const keptAs = copyName(project);
    const conflicts: Conflict[] = [];
    for (const [path, { content, expected }] of writes) {
      const theirs = (await files.get([id, path]))?.content;
      if (theirs === undefined) continue;
      const version = fingerprint(theirs);
      if (expected.includes(version) || (content !== null && version === fingerprint(content))) continue;
      conflicts.push({ path, theirs, keptAs: `the project "${keptAs}"` });
    }
    if (conflicts.length > 0) {
      const all = await files.getAll(filesOf(id));
      await putProject(
        transaction,
        newId(),
        keptAs,
        all.map(({ path, content }) => [path, content]),
      );
    }
    await putProject(
      transaction,
      id,
      name ?? project.name,
      [...writes].map(([path, { content }]) => [path, content]),
    );
    return conflicts;
  }

  /** One transaction, so a project is never stored half changed, and no other tab comes between check and write. */
  async function write(writes: Writes, name: string | undefined) {
    const transaction = database.transaction(STORES, 'readwrite');
    const [conflicts] = await Promise.all([writeIn(transaction, writes, name), transaction.done]);
    channel.postMessage(id);
    return conflicts;
  }

  /** The copy is of the whole project, so that it can be opened. */
  async function keep(files: ProjectFiles) {
    const version = fingerprint([...files].map(([path, content]) => path + fingerprint(content)).join());
    const copyId = `${id}-${version}`;
    const copy = await database.get('projects', copyId);
    const name = copyName(present(await database.get('projects', id)));
    const isIntact = copy && (await holds(database, copyId, files));
    if (isIntact) return [`the project "${copy.name}"`];
    const transaction = database.transaction(STORES, 'readwrite');
    await Promise.all([putProject(transaction, copy ? newId() : copyId, name, files), transaction.done]);
    channel.postMessage(copyId);
    return [`the project "${name}"`];
  }

  return {
    id,
    kind: 'browser',
    keep: (files) => plainly(keep(files)),
    changesSince: (known) => plainly(changesSince(known)),
    write: (writes, name) => plainly(write(writes, name)),
    watch(look, signal) {
      const lookAtOnce = () => void look().catch(() => undefined);
      channel.addEventListener('message', ({ data }) => data === id && lookAtOnce(), { signal });
      lookAtOnce();
    },
  };
}

function present(project: StoredProject | undefined): StoredProject {
  if (!project) throw new Error('This project was deleted in another tab.');
  return project;
}

const copyName = ({ name }: StoredProject) => `${name} (other tab)`;

async function holds(database: Database, id: string, files: ProjectFiles): Promise<boolean> {
  const stored = new Map((await database.getAll('files', filesOf(id))).map(({ path, content }) => [path, content]));
  return [...files].every(([path, content]) => fingerprint(stored.get(path) ?? '') === fingerprint(content));
}

/** Arrays sort after every string, so this spans all of one project's paths. */
function filesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

/** `crypto.randomUUID` is missing on a host that has no HTTPS. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}

const REASONS: Readonly<Record<string, string>> = {
  QuotaExceededError: "The browser's storage is full.",
  VersionError: 'A newer Orrery has stored projects in this browser. Update Orrery to open them.',
  SecurityError: 'The browser blocks storage for this page.',
};

async function plainly<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    if (!(cause instanceof DOMException)) throw cause;
    throw new Error(REASONS[cause.name] ?? `The browser's storage failed: ${cause.message}`, { cause });
  }
}
