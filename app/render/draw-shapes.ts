import { type Frame, MARKER } from '../../engine/frame/frame.ts';
import { toScreen, type View } from './camera.ts';
import { CIRCLE, MARKER_RADIUS, TRIANGLE } from './shapes.ts';
import type { Picture, Sprites } from './sprites.ts';

const MARKER_COLOR = 0x8f9bb3ff;
/** Nothing is drawn thinner than this many pixels, so that nothing vanishes on zooming out. */
const LEAST_SIZE = 1.2;

export function colorOf(frame: Frame, index: number): number {
  return frame.shape[index] === MARKER ? MARKER_COLOR : frame.color[index]!;
}

/** Fills the entities at `indexes`, in order. `view` is in device pixels, of which `ratio` make a CSS pixel. */
export function drawShapes(
  context: CanvasRenderingContext2D,
  frame: Frame,
  indexes: Iterable<number>,
  view: View,
  ratio: number,
  sprites: Sprites,
): void {
  let current: number | undefined;
  for (const index of indexes) {
    const color = colorOf(frame, index);
    const image = frame.sprite[index] && sprites.get(frame.sprites[frame.sprite[index]]!, color);
    if (image) {
      drawSprite(context, frame, index, view, image);
      continue;
    }
    if (color !== current) context.fillStyle = `#${color.toString(16).padStart(8, '0')}`;
    current = color;
    context.beginPath();
    trace(context, frame, index, view, ratio);
    context.fill();
  }
}

function trace(context: CanvasRenderingContext2D, frame: Frame, index: number, view: View, ratio: number): void {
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

/** A negative width or height flips the image. */
function drawSprite(context: CanvasRenderingContext2D, frame: Frame, index: number, view: View, image: Picture): void {
  const { x, y } = toScreen(view, { x: frame.x[index]!, y: frame.y[index]! });
  const width = frame.width[index]! * view.zoom;
  const height = frame.height[index]! * view.zoom;
  const cos = Math.cos(frame.rotation[index]!);
  const sin = Math.sin(frame.rotation[index]!);
  context.setTransform(width * cos, width * sin, -height * sin, height * cos, x, y);
  context.globalAlpha = (frame.color[index]! & 0xff) / 0xff;
  // Enlarged pixel art stays crisp.
  context.imageSmoothingEnabled = Math.abs(width) < 2 * image.width;
  context.drawImage(image, -0.5, -0.5, 1, 1);
  context.globalAlpha = 1;
  context.resetTransform();
}
