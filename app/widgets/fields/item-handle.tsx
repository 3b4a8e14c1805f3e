import { GripVertical } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { endGesture } from '../../state/project/project.ts';
import styles from './fields.module.css';

interface ItemHandleProps {
  /** The list's accessible name. */
  list: string;
  index: number;
  onMove(from: number, to: number, squash?: string): void;
}

/** The handles of the same list, in order. */
function siblingsOf(handle: HTMLElement): HTMLElement[] {
  const all = handle.closest('[role=group]')?.querySelectorAll<HTMLElement>('[data-list]') ?? [];
  return [...all].filter((other) => other.dataset.list === handle.dataset.list);
}

/** Moves a list's item, by dragging or with the arrow keys. Rows keep their places, and the values move among them. */
export function ItemHandle({ list, index, onMove }: ItemHandleProps) {
  const dragged = useRef<number>(undefined);

  function move(handle: HTMLElement, from: number, to: number, squash?: string): boolean {
    const target = siblingsOf(handle)[to];
    if (!target || to === from) return false;
    onMove(from, to, squash);
    target.focus();
    return true;
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    move(event.currentTarget, index, index + (event.key === 'ArrowUp' ? -1 : 1));
  }

  function onPointerMove({ currentTarget, clientY }: PointerEvent<HTMLElement>) {
    if (dragged.current === undefined) return;
    const over = siblingsOf(currentTarget).findLastIndex((other) => other.getBoundingClientRect().top <= clientY);
    const to = Math.max(over, 0);
    if (move(currentTarget, dragged.current, to, `move in ${list}`)) dragged.current = to;
  }

  return (
    <button
      type="button"
      className={styles.handle}
      data-list={list}
      aria-label={`Move ${list}[${index}]`}
      title="Drag to move, or use the arrow keys"
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        dragged.current = index;
      }}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => {
        dragged.current = undefined;
        endGesture();
      }}
    >
      <GripVertical aria-hidden />
      {index}
    </button>
  );
}
