import type { Vector } from '../../../engine/core/space/matrix.ts';
import type { WorldPoint, Point } from '../../../engine/frame/frame.ts';
import type { Sketch } from './draw-overlays.ts';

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

/** Draws over the world and under its handles, in CSS pixels. `toScreen` gives NaN for a point that is behind the camera. */
export type ViewportLayer = (context: CanvasRenderingContext2D, toScreen: (place: Vector) => Point) => void;

/** Something on a layer that a click follows. `text` says where it leads. */
export interface Link {
  readonly text: string;
  follow(): void;
}

/** A canvas that shows a world, flat or in three dimensions, as the pointer and the keys meet it. */
export interface Surface {
  readonly canvas: HTMLCanvasElement;
  /** Where the pointer is, while it is over the canvas. */
  pointer: Point | undefined;
  /** While a drag lasts, the camera follows nothing. */
  dragging: boolean;
  /** Whether what is drawn depends on where the pointer rests. */
  readonly hovers: boolean;
  sketch(sketch: Pick<Sketch, 'box' | 'note'>): void;
  /** Draws it with each frame, until the function that is returned is called. */
  addLayer(layer: ViewportLayer): () => void;
  /** Finds the link at a point of the screen, while a layer has some. */
  linkAt?: (screen: Point) => Link | undefined;
  /** Where something that is put down at this point of the screen goes in the world. */
  placeAt(screen: Point): WorldPoint;
  /** What a game is told of a pointer at this point of the screen. */
  inputAt(screen: Point): Point | undefined;
  /** Calls back whenever the view moves, until the function that is returned is called. */
  watchView(moved: () => void): () => void;
}

export function pointOn(canvas: HTMLElement, { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
  const { left, top } = canvas.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
