import { UsageError } from '../../../engine/core/errors.ts';
import type { LayerCells } from '../../../engine/core/tiles/layer-cells.ts';
import { readTileMap } from '../../../engine/core/tiles/read-tile-map.ts';
import type { TileMap } from '../../../engine/core/tiles/tile-map.ts';
import type { DetailOf } from '../../../engine/frame/details/kinds.ts';
import type { Painting } from '../painting.ts';
import { LayerPicture } from './layer-picture.ts';

/** Gives the text of a tile map as the world has it, which in its past need not be as the project has it. */
export type FetchTileMap = (path: string) => Promise<Readonly<Record<'text' | 'version', string>> | null | undefined>;

interface Fetched {
  /** That which was asked for, and then that which came. */
  version: string;
  /** The latest that has come, which is drawn until the next does. */
  map?: TileMap;
  problem?: string;
}

/** How many maps are kept beyond those on show. */
const SPARE_MAPS = 64;

/** What was last drawn for a detail. Clicks are tested against it. */
export const drawnCells = new WeakMap<DetailOf<'tiles'>, LayerCells>();

/** The tile layers of one canvas. */
export class LayerPictures {
  readonly #maps = new Map<string, Fetched>();
  readonly #drawnMaps = new Set<string>();
  #pictures = new Map<string, LayerPicture>();
  #earlier = new Map<string, LayerPicture>();

  constructor(
    private readonly fetchMap: FetchTileMap,
    private readonly drawAgain: () => void,
  ) {}

  /** Call before each drawing. A layer that was in neither it nor the one before is forgotten. */
  begin(): void {
    if (this.#maps.size > this.#drawnMaps.size + SPARE_MAPS) {
      for (const path of this.#maps.keys()) if (!this.#drawnMaps.has(path)) this.#maps.delete(path);
    }
    this.#drawnMaps.clear();
    this.#earlier = this.#pictures;
    this.#pictures = new Map();
  }

  draw(detail: DetailOf<'tiles'>, painting: Painting): void {
    const { asset, version, changes, color, index } = detail;
    const { map, problem } = version ? this.#fetched(asset, version) : { map: undefined, problem: detail.problem };
    if (problem) painting.report(problem);
    if (!map) return;
    const key = `${painting.frame.handles[index]} ${asset}`;
    let picture = this.#earlier.get(key);
    try {
      if (picture?.map !== map) picture = new LayerPicture(map, changes, color);
      picture.takeChanges(changes);
    } catch (error) {
      // The changes are those of a newer map, which is on its way.
      if (!(error instanceof UsageError)) throw error;
    }
    if (!picture) return;
    this.#pictures.set(key, picture);
    drawnCells.set(detail, picture.cells);
    if (!picture.draw(painting, color)) this.drawAgain();
  }

  #fetched(path: string, version: string): Fetched {
    this.#drawnMaps.add(path);
    const known = this.#maps.get(path);
    if (known?.version === version) return known;
    const fetched: Fetched = { version, map: known?.map };
    this.#maps.set(path, fetched);
    void this.fetchMap(path)
      .then((answer) => answer && Object.assign(fetched, { version: answer.version, map: readTileMap(answer.text) }))
      .catch((error: Error) => (fetched.problem = `The tile map ${path} cannot be drawn. ${error.message}`))
      .then(this.drawAgain);
    return fetched;
  }
}
