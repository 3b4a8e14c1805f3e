// Which imports are to be done again when files in the project's own folder are saved.
import type { ProjectDocument, ProjectFiles } from '../project/document.ts';
import { Ledger } from './merge/ledger.ts';
import { baseName, type ImportOptions, namesBeside, plainName, type SourceFiles } from './sources.ts';
import { withTiledProject } from './tiled/custom-types.ts';
import { asBytes } from '../project/file-content.ts';

export interface DueImport {
  readonly path: string;
  readonly sources: SourceFiles;
  readonly options: ImportOptions;
}

/** Throws a ProjectError for a damaged record. */
export function importsDue(document: ProjectDocument, files: ProjectFiles, saved: readonly string[]): DueImport[] {
  const paths = [...files.keys()];
  const heads = new Ledger({ projectPaths: paths, assetAt: (path) => files.get(path) }).headsIn(document);
  const beside = (path: string) => namesBeside(path, paths);
  const read = (path: string) => {
    const content = files.get(path);
    return content === undefined ? undefined : asBytes(content);
  };
  /** One that has moved, or has been put in the folder since, is known by its name. */
  const pathOf = ({ file, source }: { file: string; source?: string }) => {
    if (source !== undefined && files.has(source)) return source;
    const named = paths.filter((path) => plainName(path) === file);
    return named.length === 1 ? named[0] : undefined;
  };
  const due = new Map<string, DueImport>();
  const add = (path: string, options: ImportOptions, sheet?: string) => {
    const inProject = (path: string) => (files.has(path) ? path : undefined);
    const sources = { paths: withTiledProject(path, beside), read, beside, inProject };
    due.set(JSON.stringify([path, options.scene, sheet]), { path, sources, options });
  };

  const known = new Set(heads.map(pathOf));
  const newMaps = saved.filter((path) => /\.(tmx|tmj)$/i.test(path) && !known.has(path));
  const savedNames = new Set(saved.map(baseName));
  for (const head of heads) {
    const { file, scene, sheet, uses = Object.keys(head.images ?? {}) } = head;
    const world = head.world && pathOf(head.world);
    // A new map may fit one of the world's patterns.
    if (world && (saved.includes(world) || namesBeside(world, newMaps).length > 0)) add(world, { scene });
    const path = pathOf(head);
    if (path === undefined || !(saved.includes(path) || uses.some((name) => savedNames.has(name)))) continue;
    const sheets = sheet === undefined ? undefined : new Map([[path, sheet]]);
    add(path, { scene, sheets, knownAs: new Map([[path, file]]) }, sheet);
  }
  return [...due.values()];
}
