import { fingerprint } from '../project/fingerprint.ts';
import { contentOf, type FolderListing } from '../project/folder-api.ts';
import type { ProjectFolder } from './project-folder.ts';

/** Tells which version of each file a folder holds, and keeps writers from overwriting one that they have not seen. */
export class FolderVersions {
  private known = new Map<string, { readonly stamp: string; readonly version: string }>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly folder: ProjectFolder) {}

  /** Reads only the files that were touched since it was last asked. */
  async list(): Promise<FolderListing> {
    const known: typeof this.known = new Map();
    for (const [path, { ino, size, mtimeMs, ctimeMs }] of await this.folder.stats()) {
      const stamp = [ino, size, mtimeMs, ctimeMs].join();
      const old = this.known.get(path);
      const version = old?.stamp === stamp ? old.version : (await this.current(path))?.version;
      if (version) known.set(path, { stamp, version });
    }
    this.known = known;
    return { location: this.folder.root, files: [...known].map(([path, { version }]) => [path, version]) };
  }

  /**
   * Writes a file, or with null deletes it. If the file is of none of the `expected` versions, it is first copied to a
   * path beside it, which is returned.
   */
  replace(path: string, bytes: Uint8Array | null, expected: readonly string[]): Promise<string | undefined> {
    return this.inTurn(async () => {
      const old = await this.current(path);
      if (bytes && old?.version === fingerprint(contentOf(path, bytes))) return undefined;
      const kept =
        old && !expected.includes(old.version) ? await this.folder.keep(path, old.bytes, 'conflict') : undefined;
      await (bytes ? this.folder.write(path, bytes) : this.folder.remove(path));
      return kept;
    });
  }

  /** Stores a version of a file beside it, and returns that copy's path. */
  keep(path: string, bytes: Uint8Array): Promise<string> {
    return this.inTurn(() => this.folder.keep(path, bytes));
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    return (this.queue = this.queue.then(task, task));
  }

  private async current(path: string): Promise<{ bytes: Uint8Array; version: string } | undefined> {
    const bytes = await this.folder.readIfThere(path);
    return bytes && { bytes, version: fingerprint(contentOf(path, bytes)) };
  }
}
