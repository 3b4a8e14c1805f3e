import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import type { Assets } from '../../../engine/core/tiles/tile-maps.ts';
import { PROJECT_FILE, type ProjectDocument, type ProjectFiles } from '../../../engine/project/document.ts';
import { type DocumentSource, writeDocument } from '../../../engine/project/text/document-text.ts';
import { ProjectError } from '../../../engine/project/fault.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';

/** A project at one moment. Snapshots share all that did not change between them. */
export interface Snapshot {
  readonly document: ProjectDocument;
  /** orrery.json as last read or typed. Forms have changed `document` since, and only that is written anew. */
  readonly source: DocumentSource;
  /** Every file but orrery.json. */
  readonly files: ProjectFiles;
}

/** Throws a ProjectError if the files are no well-formed project. */
export function snapshotOf(projectFiles: ProjectFiles): Snapshot {
  const text = projectFiles.get(PROJECT_FILE);
  if (typeof text !== 'string') throw new ProjectError([{ message: `There is no ${PROJECT_FILE}.` }]);
  const files = new Map(projectFiles);
  files.delete(PROJECT_FILE);
  return withText({ files }, text);
}

/** Throws a ProjectError if `text` is no well-formed orrery.json. */
export function withText({ files }: Pick<Snapshot, 'files'>, text: string): Snapshot {
  const document = parseProject(text);
  return { document, source: { text, document }, files };
}

export function withDocument(snapshot: Snapshot, document: ProjectDocument): Snapshot {
  return document === snapshot.document ? snapshot : { ...snapshot, document };
}

/** `undefined` deletes the file. */
export function withFile(snapshot: Snapshot, path: string, content: string | Uint8Array | undefined): Snapshot {
  if (snapshot.files.get(path) === content) return snapshot;
  const files = new Map(snapshot.files);
  if (content === undefined) files.delete(path);
  else files.set(path, content);
  return { ...snapshot, files };
}

/** `base`, with those paths as they are in `other`. */
export function withFilesOf(base: Snapshot, other: Snapshot, paths: readonly string[]): Snapshot {
  const changed = paths.filter((path) => base.files.get(path) !== other.files.get(path));
  const result = paths.includes(PROJECT_FILE) ? { ...other, files: base.files } : base;
  if (changed.length === 0) return result;
  const files = new Map(base.files);
  for (const path of changed) {
    const content = other.files.get(path);
    if (content === undefined) files.delete(path);
    else files.set(path, content);
  }
  return { ...result, files };
}

// Only the latest is kept, or a long history would hold a copy of the text for every step.
let written: { document: ProjectDocument; text: string } | undefined;

function documentText({ document, source }: Snapshot): string {
  if (written?.document !== document) written = { document, text: writeDocument(source, document) };
  return written.text;
}

export function fileText(snapshot: Snapshot, path: string): string | undefined {
  const content = path === PROJECT_FILE ? documentText(snapshot) : snapshot.files.get(path);
  return typeof content === 'string' ? content : undefined;
}

/** Undefined if there is no such file. */
export function contentAt(snapshot: Snapshot, path: string): string | Uint8Array | undefined {
  return fileText(snapshot, path) ?? snapshot.files.get(path);
}

export function filesOf(snapshot: Snapshot): ProjectFiles {
  return new Map([[PROJECT_FILE, documentText(snapshot)], ...snapshot.files]);
}

export function tileMapsOf({ files }: Snapshot): Assets {
  return Object.fromEntries(
    [...files].filter((file): file is [string, string] => typeof file[1] === 'string' && isTileMap(file[0])),
  );
}

/** The paths of the files that differ. */
export function changedPaths(before: Snapshot, after: Snapshot): string[] {
  const paths = new Set([...before.files.keys(), ...after.files.keys()]);
  const changed = [...paths].filter((path) => before.files.get(path) !== after.files.get(path));
  return before.document === after.document ? changed : [...changed, PROJECT_FILE];
}
