import type { Rectangle } from '../../core/geometry.ts';

/** A rectangle of an image, in pixels. */
export interface SpriteCell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A frame of a clip, as a file writes it. */
export interface SheetFrame extends SpriteCell {
  readonly seconds: number;
  readonly trim?: Rectangle;
  readonly image?: string;
}

export interface SheetClip {
  readonly name: string;
  readonly loop: boolean;
  readonly frames: readonly SheetFrame[];
}

/** With what was trimmed off it. */
export function wholeSizeOf({ width, height, trim }: SpriteCell & Pick<SheetFrame, 'trim'>) {
  const { left = 0, top = 0, right = 0, bottom = 0 } = trim ?? {};
  return { width: left + width + right, height: top + height + bottom };
}
