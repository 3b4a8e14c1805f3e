import { UsageError } from '../../core/errors.ts';
import { childId } from '../../core/relative.ts';
import { type Assets, layerWithoutCells, TileMaps } from '../../core/tiles/tile-maps.ts';
import type { ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import { fileKindOf } from '../file-fields.ts';
import { resolveRecipe } from '../inheritance.ts';
import { childrenOf } from '../members.ts';
import { findProblems } from './problems.ts';

/** Gives a `findProblems` that also finds a scene's layers whose tile maps are missing or damaged. It builds no world. */
export function withTileMapProblems(assets: Assets): (view: ProjectDocument) => Fault[] {
  const maps = new TileMaps(assets);
  return (view) => [...findProblems(view), ...tileMapProblems(view, maps)];
}

function tileMapProblems(view: ProjectDocument, maps: TileMaps): Fault[] {
  if (!fileKindOf(view, ['TileLayer', 'asset'])) return [];
  return (view.entities ?? []).flatMap((entity, index) =>
    [{ ...resolveRecipe(view, entity), path: [] }, ...childrenOf(view, entity)].flatMap(({ traits, path }) => {
      const asset = traits.get('TileLayer')?.asset;
      const found = asset && maps.find(String(asset));
      if (!(found instanceof UsageError)) return [];
      const message = layerWithoutCells(childId(entity.id, path), found);
      return { message, path: ['entities', index, 'traits', 'TileLayer'] };
    }),
  );
}
