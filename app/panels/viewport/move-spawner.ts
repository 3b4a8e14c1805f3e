import type { WorldPoint } from '../../../engine/frame/frame.ts';
import type { SpawnerSpec } from '../../../engine/project/document.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { currentDocument } from '../../state/project/project.ts';
import { selectedNames } from '../../state/entities/selection.ts';
import { editSpawner } from '../../state/project/spawner-actions.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';

/** The selected spawner, if it has a placement and the world is stopped. */
export function movableSpawner(): SpawnerSpec | undefined {
  const [id] = selectedNames('spawner');
  if (id === undefined || entityEditor().side === 'live') return undefined;
  return currentDocument().spawners?.find((spawner) => spawner.id === id && spawner.placement);
}

export function placeSpawner({ id, placement }: SpawnerSpec, { x, y, z }: WorldPoint, squash = 'transform'): void {
  const centre = { x: rounded(x, 3), y: rounded(y, 3), ...(z !== undefined && { z: rounded(z, 3) }) };
  const moved = (spawner: SpawnerSpec) => ({ ...spawner, placement: { ...placement!, ...centre } });
  notifyFaults(editSpawner(id, `Move ${id}`, moved, { squash }));
}
