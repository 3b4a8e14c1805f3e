import { BLANK, type Frame, MARKER, UNCOLORED } from '../../engine/frame/frame.ts';
import { toScreen, type ScreenView } from './camera.ts';
import { CIRCLE, MARKER_RADIUS, TRIANGLE } from './shapes.ts';
import type { Details } from './details/details.ts';
import type { drawCut } from './draw-cut.ts';
import { cssColor, type Painting } from './painting.ts';

const MARKER_COLOR = 0x8f9bb3ff;
/** Nothing is drawn thinner than this many pixels, so that nothing vanishes on zooming out. */
const LEAST_SIZE = 1.2;

export function colorOf(frame: Frame, index: number): number {
  return frame.shape[index] === MARKER && frame.color[index] === UNCOLORED ? MARKER_COLOR : frame.color[index]!;
}

/** What draws a frame's cuts and details. */
export interface Extras {
  readonly details: Details;
  readonly drawCut: typeof drawCut;
}

/** Draws the entities at `indexes`, in order. */
export function drawShapes(painting: Painting, indexes: Iterable<number>, extras?: Extras): void {
  const { context, frame, view, ratio } = painting;
  let current: number | undefined;
  for (const index of indexes) {
    const isDrawn = frame.shape[index] === BLANK || (frame.sprite[index] !== 0 && drawSprite(painting, index, extras));
    if (!isDrawn) {
      const color = colorOf(frame, index);
      if (color !== current) context.fillStyle = cssColor(color);
      current = color;
      context.beginPath();
      trace(context, frame, index, view, ratio);
      context.fill();
    }
    if (frame.details) extras?.details.draw(index, painting);
  }
}

function trace(context: CanvasRenderingContext2D, frame: Frame, index: number, view: ScreenView, ratio: number): void {
  const x = (frame.x[index]! - view.x) * view.zoom + view.width / 2;
  const y = (frame.y[index]! - view.y) * view.zoom + view.height / 2;
  const shape = frame.shape[index];
  const marker = shape === MARKER;
  const half = (size: number) =>
    marker ? MARKER_RADIUS * ratio * Math.SQRT1_2 : Math.max(LEAST_SIZE, Math.abs(size) * view.zoom) / 2;
  const along = half(frame.width[index]!);
  const across = half(frame.height[index]!);
  const rotation = marker ? Math.PI / 4 : frame.rotation[index]! + (frame.width[index]! < 0 ? Math.PI : 0);
  if (shape === CIRCLE) return context.ellipse(x, y, along, across, rotation, 0, 2 * Math.PI);

  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const ax = along * cos;
  const ay = along * sin;
  const bx = -across * sin;
  const by = across * cos;
  context.moveTo(x - ax + bx, y - ay + by);
  context.lineTo(x - ax - bx, y - ay - by);
  if (shape === TRIANGLE) return context.lineTo(x + ax, y + ay);
  context.lineTo(x + ax - bx, y + ay - by);
  context.lineTo(x + ax + bx, y + ay + by);
}

/** Returns false where there is no picture to draw. A negative width or height flips it. */
function drawSprite(painting: Painting, index: number, extras?: Extras): boolean {
  const { context, frame, view, sprites, report } = painting;
  const path = frame.sprites[frame.sprite[index]!];
  const image = path && sprites.get(path, frame.color[index]!, report);
  if (!image) return false;
  const cut = frame.cuts?.[frame.sprite[index]!];
  const { x, y } = toScreen(view, { x: frame.x[index]!, y: frame.y[index]! });
  const width = frame.width[index]! * view.zoom;
  const height = frame.height[index]! * view.zoom;
  const cos = Math.cos(frame.rotation[index]!);
  const sin = Math.sin(frame.rotation[index]!);
  context.setTransform(width * cos, width * sin, -height * sin, height * cos, x, y);
  context.globalAlpha = (frame.color[index]! & 0xff) / 0xff;
  let isDrawn = true;
  if (cut) isDrawn = extras?.drawCut(painting, path, image, cut) ?? true;
  else {
    // Enlarged pixel art stays crisp.
    context.imageSmoothingEnabled = Math.abs(width) < 2 * image.width;
    context.drawImage(image, -0.5, -0.5, 1, 1);
  }
  context.globalAlpha = 1;
  context.resetTransform();
  return isDrawn;
}
