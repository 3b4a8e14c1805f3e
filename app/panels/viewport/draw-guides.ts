import type { CameraView, Point } from '../../../engine/frame/frame.ts';
import { toScreen, type ScreenView } from '../../render/camera.ts';
import { strokeWithRim } from './draw-tags.ts';

const GUIDE = { color: '#ffffffb3', width: 1 };

/** The edge of what the game's camera takes in, just outside it. */
export function drawCameraFrame(context: CanvasRenderingContext2D, camera: CameraView, view: ScreenView): void {
  const { x, y } = toScreen(view, camera);
  const width = camera.width * view.zoom + 3;
  const height = camera.height * view.zoom + 3;
  context.beginPath();
  context.rect(x - width / 2, y - height / 2, width, height);
  strokeWithRim(context, GUIDE);
}

/** A cross at the point that the selection turns about, unless that is its `middle`. */
export function drawPivot(context: CanvasRenderingContext2D, { x, y }: Point, middle: Point): void {
  if (Math.hypot(x - middle.x, y - middle.y) < 2) return;
  context.beginPath();
  context.moveTo(x - 6, y);
  context.lineTo(x + 6, y);
  context.moveTo(x, y - 6);
  context.lineTo(x, y + 6);
  strokeWithRim(context, GUIDE);
}
