import type { Point } from '../../../engine/frame/frame.ts';

export type Keys = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** What one press of a pointer does. Points are in CSS pixels from the canvas's corner. */
export interface Gesture {
  readonly cursor: string;
  drag(to: Point, keys: Keys): void;
  /** The press ended without a drag. */
  click?(): void;
  drop?(): void;
  cancel?(): void;
}
