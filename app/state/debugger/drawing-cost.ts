import { createStore } from '../store.ts';

/** Of one drawing with WebGL. Times are in milliseconds. */
export interface DrawingCost {
  readonly calls: number;
  readonly triangles: number;
  readonly script: number;
  /** Where the browser tells it. */
  readonly gpu?: number;
}

/** That of the viewport's latest drawing, while it shows three dimensions. */
export const useDrawingCost = createStore<{ readonly cost?: DrawingCost }>('world', {});
