import type { CameraView, Point } from '../../../engine/frame/frame.ts';
import { toScreen, type View } from '../../render/camera.ts';

/** Strokes the path light on dark, so that it shows on any art. */
function strokeTwice(context: CanvasRenderingContext2D): void {
  context.strokeStyle = '#10131999';
  context.lineWidth = 3;
  context.stroke();
  context.strokeStyle = '#ffffffb3';
  context.lineWidth = 1;
  context.stroke();
}

/** The edge of what the game's camera takes in, just outside it. */
export function drawCameraFrame(context: CanvasRenderingContext2D, camera: CameraView, view: View): void {
  const { x, y } = toScreen(view, camera);
  const width = camera.width * view.zoom + 3;
  const height = camera.height * view.zoom + 3;
  context.beginPath();
  context.rect(x - width / 2, y - height / 2, width, height);
  strokeTwice(context);
}

/** A cross at the point that the selection turns about, unless that is its `middle`. */
export function drawPivot(context: CanvasRenderingContext2D, { x, y }: Point, middle: Point): void {
  if (Math.hypot(x - middle.x, y - middle.y) < 2) return;
  context.beginPath();
  context.moveTo(x - 6, y);
  context.lineTo(x + 6, y);
  context.moveTo(x, y - 6);
  context.lineTo(x, y + 6);
  strokeTwice(context);
}
