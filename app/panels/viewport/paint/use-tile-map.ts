import { useEffect, useState } from 'react';
import { readTileMap } from '../../../../engine/core/tiles/read-tile-map.ts';
import type { TileMap } from '../../../../engine/core/tiles/tile-map.ts';
import type { ListedLayer } from '../../../../engine/frame/layers.ts';
import { ask } from '../../../state/world/world.ts';

/** A layer's map, as the world has it. An older version stays until the newer has come. */
export function useTileMap(layer: ListedLayer | undefined): TileMap | undefined {
  const [fetched, setFetched] = useState<{ path: string; map: TileMap }>();
  const path = layer?.asset;
  const version = layer?.version;
  useEffect(() => {
    if (path === undefined) return;
    let isWanted = true;
    void ask('tileMap', { path }).then(
      (answer) => isWanted && answer && setFetched({ path, map: readTileMap(answer.text) }),
    );
    return () => {
      isWanted = false;
    };
  }, [path, version]);
  return fetched?.path === path ? fetched?.map : undefined;
}
