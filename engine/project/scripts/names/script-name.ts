import type { Named, ProjectDocument, ProjectFiles } from '../../document.ts';
import { GEN_FILE, SCRIPT_PATH } from '../../names.ts';
import { isForeign } from '../library-path.ts';

/** Something of a project that a script can name. A `file` is named by an import, which may leave out its ending. */
export type ScriptName =
  | {
      readonly kind: 'declared' | 'config' | 'entity' | 'system' | 'scene' | 'file' | 'asset';
      readonly name: string;
    }
  /** `path` starts with the definition, and 0 steps into a list. It leads to what holds a field, or to a value's enum. */
  | { readonly kind: 'field' | 'value'; readonly path: readonly (string | number)[]; readonly name: string }
  /** A child that comes with a config. `name` has the names that lead to it, as in `turret/barrel`. */
  | { readonly kind: 'child'; readonly config: string; readonly name: string };

/** The same text for the same thing. */
export function keyOf(named: ScriptName): string {
  const holder = 'path' in named ? named.path : named.kind === 'child' && named.config;
  return JSON.stringify([named.kind, holder, named.name]);
}

/** A rename that only scripts need to follow, since no value in a world holds such a name. */
export interface ScriptRename {
  readonly of: 'scene' | 'system' | 'file';
  readonly from: string;
  readonly to: string;
}

export interface ScriptedProject {
  readonly document: ProjectDocument;
  /** Every script by path, listed or not. */
  readonly scripts: Named<string>;
  /** Those of all its files. */
  readonly paths: readonly string[];
}

/** Those that may name something of the project. */
export function scriptsIn(files: ProjectFiles): Named<string> {
  const isScript = (entry: [string, unknown]): entry is [string, string] =>
    SCRIPT_PATH.test(entry[0]) && entry[0] !== GEN_FILE && typeof entry[1] === 'string';
  return Object.fromEntries([...files].filter(isScript).filter(([path, source]) => !isForeign(path, source)));
}

export function scripted({ document, files }: { document: ProjectDocument; files: ProjectFiles }): ScriptedProject {
  return { document, scripts: scriptsIn(files), paths: [...files.keys()] };
}
