import { type DragEvent, useState } from 'react';
import type { DropPosition } from '../../state/entities/tree-moves.ts';
import type { TreeItem } from './tree-item.ts';

export interface Moving<Item> {
  /** Where `item` may go, seen from `target`; or with no target, from the end of the tree. */
  relations(item: Item, target: Item | undefined): readonly DropPosition[];
  onMove(item: Item, relation: DropPosition, target: Item | undefined): void;
}

/** `share` is how far down the row the pointer is, from 0 to 1. */
function relationAt(share: number, allowed: readonly DropPosition[], open: boolean): DropPosition | undefined {
  const inside = allowed.includes('inside');
  // Just below an open row lie its children, so that is inside it.
  const wanted = share < (inside ? 0.25 : 0.5) ? 'before' : inside && (share < 0.75 || open) ? 'inside' : 'after';
  return allowed.includes(wanted) ? wanted : allowed[0];
}

/** Lets rows be dragged out of a tree, and with `moving` within it. */
export function useRowDrag<Item extends TreeItem>(moving: Moving<Item> | undefined) {
  const [dragged, setDragged] = useState<Item>();
  const [over, setOver] = useState<{ key: string | undefined; relation: DropPosition }>();

  function end() {
    setDragged(undefined);
    setOver(undefined);
  }

  function relationFor(event: DragEvent, target: Item | undefined): DropPosition | undefined {
    // A row that has scrolled away never hears that its drag has ended, so this may be another drag.
    if (!dragged || !moving || !event.dataTransfer.types.includes(dragged.drag!.type)) return undefined;
    event.stopPropagation();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    return relationAt((event.clientY - top) / height, moving.relations(dragged, target), target?.open === true);
  }

  const targetProps = (target: Item | undefined) =>
    dragged && {
      'data-drop': over && over.key === target?.key ? over.relation : undefined,
      onDragEnter: (event: DragEvent) => relationFor(event, target) && event.preventDefault(),
      onDragOver(event: DragEvent) {
        const relation = relationFor(event, target);
        if (relation) event.preventDefault();
        if (over?.key !== target?.key || over?.relation !== relation)
          setOver(relation && { key: target?.key, relation });
      },
      onDragLeave: ({ currentTarget, relatedTarget }: DragEvent) =>
        currentTarget.contains(relatedTarget as Node | null) || setOver(undefined),
      onDrop(event: DragEvent) {
        const relation = relationFor(event, target);
        end();
        if (!relation) return;
        event.preventDefault();
        moving!.onMove(dragged, relation, target);
      },
    };

  const rowProps = (item: Item) => ({
    ...targetProps(item),
    ...(item.drag && {
      draggable: true,
      onDragStart({ dataTransfer }: DragEvent) {
        dataTransfer.setData(item.drag!.type, item.drag!.data);
        dataTransfer.effectAllowed = 'copyMove';
        if (moving) setDragged(item);
      },
      onDragEnd: end,
    }),
  });

  return { rowProps, endProps: targetProps(undefined) };
}
