import type { Cut } from '../../engine/frame/cuts.ts';
import type { Size } from '../../engine/frame/frame.ts';
import type { Painting } from './painting.ts';
import type { SpriteImage } from './sprites.ts';

const NO_TRIM = { left: 0, top: 0, right: 0, bottom: 0 };
/** Cuts that are kept of one picture. A script that slides a cut would make them without end. */
const MOST_KEPT = 512;

const piecesByPicture = new WeakMap<SpriteImage, Map<string, HTMLCanvasElement>>();

/** Undefined unless the cut lies within the sheet. */
function sizeOfCut({ x, y, width, height }: Pick<Cut, 'x' | 'y' | keyof Size>, sheet: Size): Size | undefined {
  const size = { width: width || sheet.width - x, height: height || sheet.height - y };
  const fits = (start: number, length: number, room: number) => start >= 0 && length > 0 && start + length <= room;
  return fits(x, size.width, sheet.width) && fits(y, size.height, sheet.height) ? size : undefined;
}

/** A cut as a picture of its own, which can be tiled, and smoothed without its neighbours bleeding in. */
function pieceOf(picture: SpriteImage, { x, y }: Cut, { width, height }: Size): HTMLCanvasElement {
  let pieces = piecesByPicture.get(picture);
  if (!pieces) piecesByPicture.set(picture, (pieces = new Map()));
  const key = [x, y, width, height].join();
  let piece = pieces.get(key);
  if (!piece) {
    if (pieces.size >= MOST_KEPT) pieces.clear();
    piece = Object.assign(document.createElement('canvas'), { width, height });
    piece.getContext('2d')!.drawImage(picture, -x, -y, picture.width, picture.height);
    pieces.set(key, piece);
  }
  return piece;
}

/** Draws a cut over the square from -0.5 to 0.5. Returns false, having said so, if it lies outside its sheet. */
export function drawCut({ context, report }: Painting, path: string, picture: SpriteImage, cut: Cut): boolean {
  const size = sizeOfCut(cut, picture);
  if (!size) {
    report(
      `The cut of ${cut.width} by ${cut.height} at ${cut.x}, ${cut.y} lies outside ${path}, ` +
        `which is ${picture.width} by ${picture.height} pixels.`,
    );
    return false;
  }
  context.imageSmoothingEnabled = !cut.crisp;
  if (cut.flipX || cut.flipY) context.scale(cut.flipX ? -1 : 1, cut.flipY ? -1 : 1);
  if (cut.repeat) {
    const { width, height } = cut.repeat;
    const { fillStyle } = context;
    context.transform(1 / width, 0, 0, 1 / height, -0.5, -0.5);
    context.fillStyle = context.createPattern(pieceOf(picture, cut, size), 'repeat')!;
    context.fillRect(0, 0, width, height);
    context.fillStyle = fillStyle;
    return true;
  }
  const { left, top, right, bottom } = cut.trim ?? NO_TRIM;
  const across = left + size.width + right;
  const down = top + size.height + bottom;
  const place = [left / across - 0.5, top / down - 0.5, size.width / across, size.height / down] as const;
  // Chromium clips a part of an SVG to whole units, which here would let its neighbours show.
  if (cut.crisp && !/\.svg$/i.test(path)) context.drawImage(picture, cut.x, cut.y, size.width, size.height, ...place);
  else context.drawImage(pieceOf(picture, cut, size), ...place);
  return true;
}
