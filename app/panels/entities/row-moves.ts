import { moveEntities, moveSpawner } from '../../state/entities/tree-moves.ts';
import { selectedNames } from '../../state/entities/selection.ts';
import type { Moving } from '../../widgets/tree/use-row-drag.ts';
import type { EntityItem } from './entity-items.tsx';

/** A selected row takes the others with it. */
function draggedWith({ key }: EntityItem): string[] {
  const selected = selectedNames('entity');
  return selected.includes(key) ? selected : [key];
}

/** Entities go among and under entities, and spawners among spawners. */
export const ROW_MOVES: Moving<EntityItem> = {
  relations(item, target) {
    const kind = item.subject?.kind;
    if (!target) return kind === 'entity' ? ['after'] : [];
    if (target.fixed || target.subject?.kind !== kind || draggedWith(item).includes(target.key)) return [];
    return kind === 'entity' ? ['before', 'inside', 'after'] : ['before', 'after'];
  },
  onMove(item, relation, target) {
    if (item.subject?.kind === 'spawner') moveSpawner(item.subject.name, relation, target!.subject!.name);
    else void moveEntities(draggedWith(item), relation, target?.key);
  },
};
