import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { lstat, mkdir, open, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { describe, UsageError } from '../core/errors.ts';
import { checkSize } from '../project/text/decode-text.ts';
import { formatCount, formatSize, LIMITS } from '../project/limits.ts';
import { GEN_FILE, pathProblem } from '../project/names.ts';
import { isSystemError } from './system-error.ts';

/** A version that was replaced or deleted, which is kept for its owner to look at and is no part of the project. */
const COPY = /\.(conflict|kept)-\d+$/;

/** A project's files on disk. No path or link leads out of the folder, or to what a project leaves alone. */
export class ProjectFolder {
  private constructor(readonly root: string) {}

  static async open(dir: string): Promise<ProjectFolder> {
    return new ProjectFolder(await realpath(dir));
  }

  /** The paths of all its files, sorted. */
  async list(): Promise<string[]> {
    return [...(await this.stats()).keys()];
  }

  /** The same, with what the system knows of each. Links to folders are not followed. */
  async stats(): Promise<Map<string, Stats>> {
    const files: [string, Stats][] = [];
    const folders = [''];
    let bytes = 0;
    for (const folder of folders) {
      for (const entry of await readdir(join(this.root, folder), { withFileTypes: true })) {
        const path = folder + entry.name;
        if (path === GEN_FILE || COPY.test(path) || pathProblem(path)) continue;
        const stats = entry.isDirectory() ? undefined : await this.statsOf(path);
        if (entry.isDirectory()) folders.push(`${path}/`);
        if (stats) files.push([path, stats]);
        bytes += stats?.size ?? 0;
        if (files.length + folders.length > LIMITS.files) this.refuse(`${formatCount(LIMITS.files)} files`);
        if (bytes > LIMITS.projectSize) this.refuse(formatSize(LIMITS.projectSize));
      }
    }
    return new Map(files.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  async read(path: string): Promise<Uint8Array> {
    const file = await this.resolve(path);
    const stats = await stat(file);
    if (!stats.isFile()) throw new UsageError(`${describe(path)} is not a file.`);
    checkSize(path, stats.size);
    return readFile(file);
  }

  async readIfThere(path: string): Promise<Uint8Array | undefined> {
    try {
      return await this.read(path);
    } catch (error) {
      if (isSystemError(error, 'ENOENT')) return undefined;
      throw error;
    }
  }

  /** Whether anything stands there, be it a link that leads nowhere. */
  async has(path: string): Promise<boolean> {
    return (await lstat(join(this.root, path)).catch(() => undefined)) !== undefined;
  }

  /** Writes beside the file and then renames, so that the file is at all times either the old one or the new. */
  async write(path: string, content: string | Uint8Array): Promise<void> {
    const file = await this.resolve(path);
    await mkdir(dirname(file), { recursive: true });
    const old = await stat(file).catch(() => undefined);
    const temporary = join(dirname(file), `.orrery-${randomUUID()}.tmp`);
    try {
      const handle = await open(temporary, 'wx', old?.mode);
      try {
        await handle.writeFile(content);
        await handle.sync();
      } finally {
        await handle.close();
      }
      await rename(temporary, file);
    } finally {
      await rm(temporary, { force: true });
    }
  }

  /** Writes a version of a file beside it, unless it is there already. Returns that copy's path. */
  async keep(path: string, bytes: Uint8Array, ending: 'conflict' | 'kept' = 'kept'): Promise<string> {
    await this.resolve(path);
    for (let number = 1; ; number++) {
      const copy = `${path}.${ending}-${number}`;
      if (!(await this.has(copy))) return this.write(copy, bytes).then(() => copy);
      const held = await this.read(copy).catch(() => undefined);
      if (held && Buffer.compare(held, bytes) === 0) return copy;
    }
  }

  /** A link is removed, and what it points at stays. */
  async remove(path: string): Promise<void> {
    await this.resolve(path);
    const folder = path.includes('/') ? await this.resolve(dirname(path)) : this.root;
    await rm(join(folder, basename(path)), { force: true });
  }

  private async statsOf(path: string): Promise<Stats | undefined> {
    const stats = await this.resolve(path)
      .then((file) => stat(file))
      .catch(() => undefined);
    return stats?.isFile() ? stats : undefined;
  }

  private async resolve(path: string): Promise<string> {
    const problem = pathProblem(path);
    if (problem) throw new UsageError(problem);
    const file = await followLinks(join(this.root, path));
    if (pathProblem(relative(this.root, file).replaceAll(sep, '/'))) {
      throw new UsageError(`${describe(path)} goes through a link that leaves the project.`);
    }
    return file;
  }

  private refuse(limit: string): never {
    throw new UsageError(`${this.root} holds more than the limit of ${limit}. Give the project a folder of its own.`);
  }
}

/** The real path of a file that may not exist yet. */
export async function followLinks(file: string): Promise<string> {
  try {
    return await realpath(file);
  } catch (error) {
    if (!isSystemError(error, 'ENOENT')) throw error;
    return join(await followLinks(dirname(file)), basename(file));
  }
}
