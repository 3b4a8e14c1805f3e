import { writePng } from './png.ts';

/** A PNG of one colour. */
export function png(width: number, height: number, color = [200, 100, 50, 255]): Uint8Array {
  const rgba = Uint8Array.from({ length: width * height * 4 }, (_, index) => color[index % 4]!);
  return writePng({ width, height, rgba });
}
