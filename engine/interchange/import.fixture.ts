import { expect } from 'vitest';
import { linesOf } from '../core/tiles/cells.ts';
import { readTileMap } from '../core/tiles/read-tile-map.ts';
import type { ProjectDocument } from '../project/document.ts';
import { resolveRecipe } from '../project/inheritance.ts';
import { findProblems } from '../project/check/problems.ts';
import { importFiles } from './import-files.ts';
import { type ImportOptions, looseSources } from './sources.ts';
import { openWorkbook } from './table/open-workbook.ts';

/** The records that each import left beside its project. */
const recordsOf = new WeakMap<object, ReadonlyMap<string, Uint8Array>>();

type Options = ImportOptions & { readonly files?: ReadonlyMap<string, string | Uint8Array> };

/**
 * Imports files given as text, bytes or JSON, and checks that the project can run. `options.files` are the project's. A
 * project that came from here has its records without that.
 */
export function importing(files: object, project: ProjectDocument = { orrery: 1 }, options: Options = {}) {
  const held = options.files ?? recordsOf.get(project) ?? new Map();
  const bytesOf = (content: unknown) =>
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  const sources = looseSources(new Map(Object.entries(files).map(([path, content]) => [path, bytesOf(content)])));
  const imported = importFiles(project, sources, {
    openWorkbook,
    projectPaths: [...held.keys()],
    assetAt: (path) => held.get(path),
    ...options,
  });
  const { document: result } = imported;
  const after = new Map([...held, ...imported.assets, ...imported.records]);
  for (const path of imported.removed) after.delete(path);
  recordsOf.set(result, after);
  expect(findProblems(result)).toEqual([]);
  const traitsOf = (id: string) =>
    Object.fromEntries(
      resolveRecipe(
        result,
        result.entities.find((entity) => entity.id === id),
      ).traits,
    );
  const tileMapOf = (id: string) => readTileMap(String(after.get(String(traitsOf(id).TileLayer!.asset))));
  const rowsOf = (id: string) => linesOf(tileMapOf(id).cells);
  return { ...imported, held: after, traitsOf, tileMapOf, rowsOf };
}
