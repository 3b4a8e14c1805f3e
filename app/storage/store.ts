import { asHeld } from '../../engine/project/text/decode-text.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { fingerprint } from '../../engine/project/fingerprint.ts';
import type { Backend, Conflict, FileChanges, FileContent } from './backend.ts';
import type { Journal } from './journal.ts';

/** Noting more text than this at every write would hold up the page, so it waits for `secure`. */
const QUICK_TO_NOTE = 200_000;

export interface StoreWatcher {
  /** Returns the paths that it took. The others are offered again, and a write to one is a conflict. */
  onChanges(changes: FileChanges): readonly string[];
  onConflict(conflict: Conflict): void;
  onKept(paths: readonly string[], places: readonly string[]): void;
}

/** One page's view of a stored project. It knows which version of each file the page has, and never loses another. */
export class ProjectStore {
  readonly id: string;
  readonly kind: Backend['kind'];
  readonly location: string | undefined;

  private readonly seen = new Map<string, string>();
  /** Versions that were sent with no answer yet, and so may be stored. */
  private readonly sent = new Map<string, string[]>();
  private readonly pending = new Map<string, FileContent | null>();
  /** What others changed, and the page has not taken. */
  private readonly offered = new Map<string, { content: FileContent | null; version: string | undefined }>();
  private readonly toKeep: { files: ProjectFiles; paths: readonly string[] }[] = [];
  private readonly untold: Conflict[] = [];
  private watcher: StoreWatcher | undefined;
  private name: string | undefined;
  /** How much text the journal takes. Once it has been given all, it keeps all until that is stored. */
  private mostToNote = QUICK_TO_NOTE;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly backend: Backend,
    private readonly journal?: Journal,
  ) {
    ({ id: this.id, kind: this.kind, location: this.location } = backend);
  }

  /** First stores what a closing page left in the journal. If that fails, it is laid over what is stored. */
  async read(): Promise<ProjectFiles> {
    const left = this.journal?.recall();
    for (const [path, , expected] of left?.writes ?? []) this.sent.set(path, expected);
    const unsaved = new Map(left?.writes.map(([path, text]) => [path, text]));
    if (left) {
      this.mostToNote = Infinity;
      await this.write(unsaved, left.name).catch(() => undefined);
    }

    const stored = await this.backend.changesSince(new Map());
    for (const [path, content] of stored) if (!this.pending.has(path)) this.see(path, versionOf(content));
    const files = new Map<string, FileContent>();
    for (const [path, content] of new Map([...stored, ...this.pending])) {
      if (content !== null) files.set(path, asHeld(path, content));
    }
    return files;
  }

  /** The files just as they are stored, whether or not they make a project. */
  async readRaw(): Promise<ProjectFiles> {
    const stored = await this.backend.changesSince(new Map());
    return new Map([...stored].flatMap(([path, content]) => (content === null ? [] : [[path, content] as const])));
  }

  /**
   * Writes apply in the order of their calls. Changes that fail to be stored go along with the next write, even an
   * empty one, so a write that succeeds has stored all before it.
   */
  write(changes: FileChanges, name = this.name): Promise<void> {
    for (const [path, content] of changes) this.pending.set(path, content);
    if (this.pending.size + this.toKeep.length === 0) return Promise.resolve();
    this.name = name;
    this.note();
    return this.inTurn(() => this.flush());
  }

  /** The next write first stores a copy of those `paths` of `files`, and fails if it cannot. */
  keep(files: ProjectFiles, paths: readonly string[]): void {
    this.toKeep.push({ files, paths });
  }

  /** For a page that may go away. Returns whether all that was written would outlast it. */
  secure(): boolean {
    if (this.pending.size === 0) return true;
    this.mostToNote = Infinity;
    return this.note();
  }

  /** Tells of what others do to the files, until `signal` is aborted. */
  watch(signal: AbortSignal, watcher: StoreWatcher): void {
    this.watcher = watcher;
    this.tell([]);
    const look = () => this.inTurn(() => this.pull(watcher, signal)).then(() => this.offered.size === 0);
    this.backend.watch(look, signal);
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(task, task));
  }

  private async flush(): Promise<void> {
    while (this.toKeep.length > 0) {
      const { files, paths } = this.toKeep[0]!;
      const places = await this.backend.keep?.(files, paths);
      if (places) this.watcher?.onKept(paths, places);
      this.toKeep.shift();
    }
    if (this.pending.size === 0) return;
    const writes = [...this.pending].map(([path, content]) => {
      const version = versionOf(content);
      const expected = this.expected(path);
      // Only the latest few, or a long run of failures would outgrow a request's header.
      if (version) this.sent.set(path, [...(this.sent.get(path) ?? []), version].slice(-20));
      return [path, { content, expected, version }] as const;
    });
    this.tell(await this.backend.write(new Map(writes), this.name));
    for (const [path, { content, version }] of writes) {
      this.see(path, version);
      this.sent.delete(path);
      if (this.pending.get(path) === content) this.pending.delete(path);
    }
    if (this.pending.size === 0) this.mostToNote = QUICK_TO_NOTE;
    this.note();
  }

  private async pull(watcher: StoreWatcher, signal: AbortSignal): Promise<void> {
    const known = new Map(this.seen);
    for (const [path, { version }] of this.offered) setOrDelete(known, path, version);
    for (const [path, content] of await this.backend.changesSince(known)) {
      this.offered.set(path, { content, version: versionOf(content) });
    }
    const free = [...this.offered].filter(([path]) => !this.pending.has(path));
    if (signal.aborted) return;
    const taken = watcher.onChanges(new Map(free.map(([path, { content }]) => [path, content])));
    for (const path of taken) this.see(path, this.offered.get(path)!.version);
  }

  private see(path: string, version: string | undefined): void {
    setOrDelete(this.seen, path, version);
    this.offered.delete(path);
  }

  /** None while a copy is owed, so that a write which is replayed from the journal keeps what it meets. */
  private expected(path: string): string[] {
    if (this.toKeep.some(({ paths }) => paths.includes(path))) return [];
    return [this.seen.get(path) ?? [], this.sent.get(path) ?? []].flat();
  }

  private tell(conflicts: readonly Conflict[]): void {
    this.untold.push(...conflicts);
    if (this.watcher) for (const conflict of this.untold.splice(0)) this.watcher.onConflict(conflict);
  }

  /** Returns whether the journal now holds all that is pending. It takes no images. */
  private note(): boolean {
    const texts = [...this.pending].filter(
      (entry): entry is [string, string | null] => !(entry[1] instanceof Uint8Array),
    );
    const fits = texts.reduce((sum, [, text]) => sum + (text?.length ?? 0), 0) <= this.mostToNote;
    const writes = texts.map(([path, text]): [string, string | null, string[]] => [path, text, this.expected(path)]);
    const noted = this.journal?.note(fits && texts.length > 0 ? { name: this.name, writes } : undefined);
    return noted === true && fits && texts.length === this.pending.size;
  }
}

/** The id of a project that could not be stored. */
export const NOWHERE = '';

/** For a project that could not be stored at all. Each write says why. */
export function unavailableStore(error: unknown): ProjectStore {
  const write = () => Promise.reject(error);
  return new ProjectStore({ id: NOWHERE, kind: 'browser', changesSince: async () => new Map(), write, watch() {} });
}

function versionOf(content: FileContent | null): string | undefined {
  return content === null ? undefined : fingerprint(content);
}

function setOrDelete(versions: Map<string, string>, path: string, version: string | undefined): void {
  if (version === undefined) versions.delete(path);
  else versions.set(path, version);
}
