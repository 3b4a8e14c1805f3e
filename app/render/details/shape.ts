import type { DetailOf } from '../../../engine/frame/details/kinds.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import { cssColor } from '../painting.ts';
import type { Painter } from './painter.ts';

type Shape = DetailOf<'shape'>;

/** A curve is hit as a polygon of this many corners. */
const CORNERS = 48;

const isFilled = ({ form, fill }: Shape) => form !== 'line' && fill > 0;

function trace(context: CanvasRenderingContext2D, { form, points, box }: Shape): void {
  const { left, top, right, bottom } = box;
  context.beginPath();
  if (form === 'ellipse') context.ellipse(0, 0, right, bottom, 0, 0, 2 * Math.PI);
  else if (form === 'capsule') context.roundRect(left, top, right - left, bottom - top, Math.min(right, bottom));
  else if (form === 'rectangle') context.rect(left, top, right - left, bottom - top);
  else for (const { x, y } of points) context.lineTo(x, y);
  if (form !== 'line') context.closePath();
}

/** The outline in black, half its width to the right and down. */
function drawShadow(context: CanvasRenderingContext2D, shape: Shape): void {
  context.save();
  context.translate(context.lineWidth / 2, context.lineWidth / 2);
  trace(context, shape);
  context.strokeStyle = cssColor(shape.strokeColor & 0xff);
  context.stroke();
  context.restore();
}

function cornersOf({ form, points, box: { right, bottom } }: Shape): readonly Point[] {
  if (form === 'polygon' || form === 'line') return points;
  const radius = form === 'rectangle' ? 0 : Math.min(right, bottom);
  return Array.from({ length: CORNERS }, (_, at) => {
    const x = Math.cos((2 * Math.PI * (at + 0.5)) / CORNERS);
    const y = Math.sin((2 * Math.PI * (at + 0.5)) / CORNERS);
    if (form === 'ellipse') return { x: x * right, y: y * bottom };
    return { x: x * radius + Math.sign(x) * (right - radius), y: y * radius + Math.sign(y) * (bottom - radius) };
  });
}

function distanceToSide(point: Point, from: Point, to: Point): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy) || 0;
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + share * dx - point.x, from.y + share * dy - point.y);
}

/** Whether a ray from the point to the right crosses the side. */
function crosses({ x, y }: Point, from: Point, to: Point): boolean {
  return from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
}

export const SHAPE: Painter<Shape> = {
  draw(shape, { context }, pixel) {
    context.lineWidth = Math.max(pixel, shape.stroke);
    context.lineJoin = context.lineCap = 'round';
    if (shape.shadow) drawShadow(context, shape);
    trace(context, shape);
    if (isFilled(shape)) {
      context.globalAlpha = Math.min(1, shape.fill);
      context.fillStyle = cssColor(shape.color);
      context.fill('evenodd');
      context.globalAlpha = 1;
      if (!(shape.stroke > 0)) return;
    }
    context.strokeStyle = cssColor(shape.strokeColor);
    context.stroke();
  },
  covers(shape, point, reach) {
    const corners = cornersOf(shape);
    let inside = false;
    for (let at = shape.form === 'line' ? 1 : 0; at < corners.length; at++) {
      const from = corners.at(at - 1)!;
      if (distanceToSide(point, from, corners[at]!) <= reach + shape.stroke / 2) return true;
      if (crosses(point, from, corners[at]!)) inside = !inside;
    }
    return inside && isFilled(shape);
  },
};
