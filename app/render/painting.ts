import type { Frame } from '../../engine/frame/frame.ts';
import type { ScreenView } from './camera.ts';
import type { Sprites } from './sprites.ts';
import type { LayerPictures } from './tiles/layer-pictures.ts';

/** All that it takes to draw a frame once. */
export interface Painting {
  readonly context: CanvasRenderingContext2D;
  readonly frame: Frame;
  /** In the canvas's pixels. */
  readonly view: ScreenView;
  /** How many of them make a CSS pixel. */
  readonly ratio: number;
  readonly sprites: Sprites;
  readonly layers?: LayerPictures;
  /** Tells the user of something that cannot be drawn. It may be said again for each frame. */
  report(problem: string): void;
}

export function cssColor(rgba: number): string {
  return `#${rgba.toString(16).padStart(8, '0')}`;
}
