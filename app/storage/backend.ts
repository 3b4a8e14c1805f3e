import type { FileContent } from '../../engine/project/file-content.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';

export type { FileContent };

/** New contents by path. null deletes a file. */
export type FileChanges = ReadonlyMap<string, FileContent | null>;

/** The same, each with the versions that it may replace. A version is the fingerprint of a content. */
export type Writes = ReadonlyMap<
  string,
  { readonly content: FileContent | null; readonly expected: readonly string[] }
>;

/** A write met a version that it did not expect. It went ahead, and that version was kept. */
export interface Conflict {
  readonly path: string;
  readonly theirs: FileContent;
  /** Where it was kept, for people to read. */
  readonly keptAs: string;
}

/** A place that holds one project's files, and that others may write too. Failures reject with a plain message. */
export interface Backend {
  readonly id: string;
  readonly kind: 'browser' | 'folder' | 'lesson';
  /** The folder's path, for people to read. */
  readonly location?: string;
  /** How the files differ from the `known` versions. */
  changesSince(known: ReadonlyMap<string, string>): Promise<FileChanges>;
  /** `name` is what the project list shows. */
  write(writes: Writes, name: string | undefined): Promise<readonly Conflict[]>;
  /**
   * Stores a copy of those `paths` of `files`, unless there is one already, and gives where, for people to read.
   * A place that nobody else writes has no need of it.
   */
  keep?(files: ProjectFiles, paths: readonly string[]): Promise<readonly string[]>;
  /** Calls `look` whenever the files may have changed. It gives false while the page has yet to take a change. */
  watch(look: () => Promise<boolean>, signal: AbortSignal): void;
}
