import { ProjectError } from '../project/fault.ts';
import type { DecimalMark } from './table/numbers.ts';

/** The files of an import. Paths have `/` between folders. */
export interface Sources {
  /** Those that were given. */
  readonly paths: readonly string[];
  /** One of those, or one that they refer to. */
  read(path: string): Uint8Array | undefined;
}

export interface ImportOptions {
  /** For a table in a legacy code page, such as `shift_jis`. Guessed if not given. */
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  /** Whether a table's columns such as `Colour` go to Appearance. If not given, they do if they did last time. */
  readonly draw?: boolean;
  /** What the project has at a path, so that no image is written over another. */
  assetAt?(path: string): string | Uint8Array | undefined;
}

export const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** Without its folder, its extension, or the " (2)" of a second download. */
export const stemOf = (path: string) => baseName(path).replace(/( \(\d+\))?\.[^.]*$/, '');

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

/** Files that were dropped may have lost their folders, so a path finds the file whose own ends most like it. */
export function looseSources(files: ReadonlyMap<string, Uint8Array>): Sources {
  const paths = [...files.keys()];
  function read(path: string) {
    const steps = path.toLowerCase().split('/');
    let found = files.has(path) ? path : undefined;
    for (; found === undefined && steps.length > 0; steps.shift()) {
      found = paths.find((given) => `/${given.toLowerCase()}`.endsWith(`/${steps.join('/')}`));
    }
    return found === undefined ? undefined : files.get(found);
  }
  return { paths, read };
}

export function refuseFile(path: string, message: string, line?: number): never {
  const file = baseName(path);
  throw new ProjectError([line ? { message, place: { file, line } } : { message: `${file}: ${message}` }]);
}
