import { UsageError } from '../../core/errors.ts';
import { formatCount, LIMITS } from '../../project/limits.ts';
import type { Size } from '../../core/geometry.ts';

export interface Pixels extends Size {
  /** Red, green, blue and alpha, by rows. */
  readonly rgba: Uint8Array;
}

/** Throws a UsageError whose message is the cause, as a clause. So do all the readers of images. */
export function checkImageSize({ width, height }: Size): void {
  if (!(width > 0 && height > 0)) throw new UsageError('it has no size');
  if (Math.max(width, height) <= LIMITS.imageSide && width * height <= LIMITS.imagePixels) return;
  const limit = `${formatCount(LIMITS.imageSide)} to a side and ${formatCount(LIMITS.imagePixels)} in all`;
  throw new UsageError(`it has ${formatCount(width)} by ${formatCount(height)} pixels, and the limit is ${limit}`);
}

export function blankPixels(size: Size): Pixels {
  checkImageSize(size);
  return { width: size.width, height: size.height, rgba: new Uint8Array(size.width * size.height * 4) };
}

/** Makes the pixels of one colour, given as `rrggbb`, transparent. */
export function clearColor({ rgba }: Pixels, color: string): void {
  const wanted = parseInt(color, 16);
  for (let at = 0; at < rgba.length; at += 4) {
    if (((rgba[at]! << 16) | (rgba[at + 1]! << 8) | rgba[at + 2]!) === wanted) rgba.fill(0, at, at + 4);
  }
}

/** Whether a rectangle is of whole pixels, at least one, that all lie in the image. */
export function liesWithin({ x, y, width, height }: Size & Record<'x' | 'y', number>, image: Size): boolean {
  const isWhole = [x, y, width - 1, height - 1].every((length) => Number.isInteger(length) && length >= 0);
  return isWhole && x + width <= image.width && y + height <= image.height;
}
