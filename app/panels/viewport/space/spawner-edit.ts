// A selected spawner has the handles that move, at its centre.
import { Vector3 } from 'three';
import { Transform3D } from '../../../../engine/core/built-ins.ts';
import type { SpawnerSpec } from '../../../../engine/project/document.ts';
import { placedTrait } from '../../../../engine/project/world/placement.ts';
import { selectedNames } from '../../../state/entities/selection.ts';
import { currentDocument, endGesture, undo } from '../../../state/project/project.ts';
import { movableSpawner, placeSpawner } from '../move-spawner.ts';
import { SpaceEdit, type SpaceMotion } from './space-edit.ts';

type Edit = Pick<SpaceEdit, 'to' | 'sent' | 'end' | 'cancel'>;

/** The selected spawner, if it can be moved in three dimensions and no entity is selected with it. */
export function spawnerInSpace(): SpawnerSpec | undefined {
  const spawner = selectedNames('entity').length === 0 ? movableSpawner() : undefined;
  return spawner && placedTrait(spawner.placement!) === Transform3D ? spawner : undefined;
}

export const centreOf = ({ placement }: SpawnerSpec) => new Vector3(placement!.x, placement!.y, placement!.z);

/** Begins edits of what has the handles now. Those in a row with the same `squash` are one undo step. */
export function editorOfSelection(): (verb: string, squash?: string) => Edit {
  const spawner = spawnerInSpace();
  const refs = selectedNames('entity');
  return (verb, squash) => (spawner ? spawnerEdit(spawner, squash) : new SpaceEdit(verb, refs, squash));
}

function spawnerEdit(spawner: SpawnerSpec, squash?: string): Edit {
  const start = currentDocument();
  return {
    to: ({ matrix }: SpaceMotion) => placeSpawner(spawner, centreOf(spawner).applyMatrix4(matrix), squash),
    sent: async () => {},
    end: async () => endGesture(),
    async cancel() {
      if (currentDocument() !== start) undo();
    },
  };
}
