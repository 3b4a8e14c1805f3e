import { describe, UsageError } from '../errors.ts';
import { own } from '../json.ts';
import { suggest } from '../nearest.ts';
import { Hash } from '../saving/hash.ts';
import { readTileMap } from './read-tile-map.ts';
import { isTileMap, type TileMap } from './tile-map.ts';
import { meaningsOf } from './meanings.ts';

/** The text of a project's tile maps, by their paths. */
export type Assets = Readonly<Record<string, string>>;

export interface LoadedMap {
  readonly text: string;
  /** Differs where the text does. */
  readonly version: string;
  readonly map: TileMap;
}

export function layerWithoutCells(layer: string, cause: UsageError): string {
  return `The layer ${layer} has no cells. ${cause.message}`;
}

/** Maps never change once they are read, so worlds can share them, and a world that is built again need not read them. */
const lately = new Map<string, WeakRef<LoadedMap>>();

/** A world's tile maps, each read when it is first needed. */
export class TileMaps {
  private readonly loaded = new Map<string, LoadedMap | UsageError>();
  private allNames?: ReadonlySet<string>;

  constructor(readonly assets: Assets = {}) {}

  /** The names that a cell can have in any map. One level may lack a name that another has. */
  get names(): ReadonlySet<string> {
    this.allNames ??= new Set(
      Object.keys(this.assets).flatMap((path) => {
        const loaded = this.find(path);
        return loaded instanceof UsageError ? [] : [...meaningsOf(loaded.map).words.keys()];
      }),
    );
    return this.allNames;
  }

  /** Throws a UsageError that names the file, if it is missing or damaged. */
  get(path: string): LoadedMap {
    const loaded = this.find(path);
    if (loaded instanceof UsageError) throw new UsageError(loaded.message);
    return loaded;
  }

  /** The same, but it gives the error. */
  find(path: string): LoadedMap | UsageError {
    if (!this.loaded.has(path)) this.loaded.set(path, this.load(path));
    return this.loaded.get(path)!;
  }

  private load(path: string): LoadedMap | UsageError {
    const text = own(this.assets, path);
    if (text === undefined) {
      const advice = isTileMap(path) ? suggest(path, Object.keys(this.assets)) : ' Its name must end in .tiles.json.';
      return new UsageError(`There is no tile map ${describe(path)}.${advice}`);
    }
    const known = lately.get(path)?.deref();
    if (known?.text === text) return known;
    try {
      const loaded = { text, version: String(new Hash().add(text)), map: readTileMap(text) };
      lately.set(path, new WeakRef(loaded));
      return loaded;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return new UsageError(`The tile map ${path} cannot be read. ${error.message}`);
    }
  }
}
