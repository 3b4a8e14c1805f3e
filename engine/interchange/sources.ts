import { ProjectError } from '../project/fault.ts';
import type { Side } from './merge/three-way.ts';
import type { MergeChoice } from './report.ts';
import type { DecimalMark } from './table/numbers.ts';
import type { OpenWorkbook } from './table/workbook-shape.ts';

/** The files of an import. Paths have `/` between folders. */
export interface SourceFiles {
  /** Those that were given. */
  readonly paths: readonly string[];
  /** One of those, or one that they refer to. */
  read(path: string): Uint8Array | undefined;
  /** The names of the files in the same folder as this one. */
  beside(path: string): string[];
  /** The path that a file has in the project, if it lies in the project's folder. */
  inProject?(path: string): string | undefined;
  /** Where a path leads, on a disk that has links. */
  realPath?(path: string): string;
}

export interface ImportOptions {
  /** For a table in a legacy code page, such as `shift_jis`. Guessed if not given. */
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  /** Whether a table's columns such as `Colour` go to Appearance. If not given, they do if they did last time. */
  readonly draw?: boolean;
  /** By the workbook's path. If not given, the sheet that was imported before, or else the first that holds anything. */
  readonly sheets?: ReadonlyMap<string, string>;
  /** Needed for a workbook. See `workbookReaderFor`. */
  readonly openWorkbook?: OpenWorkbook;
  /** Where entities go. The main scene if not given. */
  readonly scene?: string;
  /** By a file's path: the name by which the project is to know it, in place of its own. */
  readonly knownAs?: ReadonlyMap<string, string>;
  /** The user's choice for a difference between a file and the project. Undefined leaves it to the rule. */
  choose?(id: string, kind: MergeChoice['kind']): Side | undefined;
  /** The paths of the project's files, among which are its scripts and the records of its imports. */
  readonly projectPaths?: readonly string[];
  /** What the project has at a path. */
  assetAt?(path: string): string | Uint8Array | undefined;
}

export const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** Without its folder, or the " (2)" of a second download. */
export const plainName = (path: string) => baseName(path).replace(/ \(\d+\)(?=\.[^.]*$)/, '');

/** The same without its extension. */
export const stemOf = (path: string) => plainName(path).replace(/\.[^.]*$/, '');

export const isTable = (path: string) => /\.(csv|tsv|tab|txt)$/i.test(path);

export const isImage = (path: string) => /\.(png|jpe?g|gif|webp|svg|bmp|avif)$/i.test(path);

/** The path of a file that `from` refers to. */
export function resolvePath(from: string, reference: string): string {
  const path = reference.replaceAll('\\', '/');
  if (/^(\/|[a-z]:)/i.test(path)) return path;
  const steps = from.split('/').slice(0, -1);
  for (const step of path.split('/')) {
    if (step === '..' && steps.at(-1) && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

/** The other way round: how `from` would refer to a file. */
export function relativePath(from: string, path: string): string {
  const folders = from.split('/').slice(0, -1);
  const steps = path.split('/');
  const shared = [...folders, undefined].findIndex((folder, index) => folder !== steps[index]);
  return '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
}

export function namesBeside(path: string, paths: Iterable<string>): string[] {
  return [...paths].filter((other) => resolvePath(path, baseName(other)) === other).map(baseName);
}

/** Files that were dropped may have lost their folders, so a path finds the file whose own ends most like it. */
export function looseSources(files: ReadonlyMap<string, Uint8Array>): SourceFiles {
  const paths = [...files.keys()];
  function read(path: string) {
    const steps = path.toLowerCase().split('/');
    let found = files.has(path) ? path : undefined;
    for (; found === undefined && steps.length > 0; steps.shift()) {
      found = paths.find((given) => `/${given.toLowerCase()}`.endsWith(`/${steps.join('/')}`));
    }
    return found === undefined ? undefined : files.get(found);
  }
  return { paths, read, beside: (path) => namesBeside(path, paths) };
}

export function refuseFile(path: string, message: string, line?: number): never {
  const file = baseName(path);
  throw new ProjectError([line ? { message, place: { file, line } } : { message: `${file}: ${message}` }]);
}
