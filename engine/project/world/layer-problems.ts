import { UsageError } from '../../core/errors.ts';
import type { World } from '../../schedule/world.ts';
import type { ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';

const MOST_PROBLEMS = 20;

/** The layers of a world, as `document` authored it, whose tile maps are missing or damaged. */
export function layerProblems(world: World, document: ProjectDocument): Fault[] {
  const { labels } = world.state.storage;
  const problems: Fault[] = [];
  for (const layer of world.tiles.layers.all()) {
    try {
      world.tiles.layers.cellsOf(layer);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      const index = document.entities?.findIndex(({ id }) => id === labels.nameOf(layer)) ?? -1;
      problems.push({ message: error.message, path: index < 0 ? [] : ['entities', index, 'traits', 'TileLayer'] });
      if (problems.length === MOST_PROBLEMS) break;
    }
  }
  return problems;
}
