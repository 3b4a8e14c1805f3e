import type { Vector } from '../../../../engine/core/space/matrix.ts';
import type { Point } from '../../../../engine/frame/frame.ts';
import { DRAWING_KINDS, DRAWING_SIZE, type Drawings } from '../../../../engine/protocol/drawing-shapes.ts';
import { cssColor } from '../../../render/painting.ts';
import { drawArrowhead, drawTag, setTagFont } from '../draw-tags.ts';
import type { ViewportLayer } from '../gesture.ts';

const CIRCLE_SIDES = 48;
const HALVINGS = 16;
/** In CSS pixels, from the middle of an arrowhead to its tip. */
const HEAD_LENGTH = 6;

type Context = CanvasRenderingContext2D;
type ToScreen = (place: Vector) => Point;

const isSeen = ({ x, y }: Point) => Number.isFinite(x + y);

function ownColorOf(author: string): string {
  const hue = [...author].reduce((hue, letter) => (hue * 31 + letter.codePointAt(0)!) % 360, 0);
  return `oklch(0.75 0.16 ${hue})`;
}

/** Labels go over the rest. */
export function drawingsLayer({ numbers, texts, authors }: Drawings, spatial: boolean): ViewportLayer {
  const ownColors = authors.map(({ name }) => ownColorOf(name));
  const pointAt = (at: number) => ({ x: numbers[at]!, y: numbers[at + 1]!, z: numbers[at + 2]! });
  return (context, toScreen) => {
    const labels: [string, Point, string][] = [];
    context.save();
    context.lineWidth = 1.5;
    for (let at = 0; at + DRAWING_SIZE <= numbers.length; at += DRAWING_SIZE) {
      const kind = DRAWING_KINDS[numbers[at]!];
      const color = numbers[at + 2]! < 0 ? ownColors[numbers[at + 1]!]! : cssColor(numbers[at + 2]!);
      const first = pointAt(at + 3);
      const second = pointAt(at + 6);
      context.strokeStyle = context.fillStyle = color;
      if (kind === 'label') labels.push([texts[second.x] ?? '', toScreen(first), color]);
      else if (kind !== 'circle') drawLine(context, toScreen, first, second, kind === 'arrow');
      else if (spatial) drawLevelCircle(context, toScreen, first, second.x);
      else drawFlatCircle(context, toScreen, first, second.x);
    }
    setTagFont(context);
    for (const [text, place, color] of labels) if (isSeen(place)) drawTag(context, text, place, color);
    context.restore();
  };
}

/** Where an end of a line is on the screen, or where the line passes behind the camera on its way there. */
export function seenEnd(toScreen: ToScreen, end: Vector, other: Vector): Point {
  let seen = toScreen(end);
  if (isSeen(seen)) return seen;
  seen = toScreen(other);
  for (let share = 0, step = 0.5; step > 2 ** -HALVINGS; step /= 2) {
    const along = (axis: keyof Vector) => other[axis] + (end[axis] - other[axis]) * (share + step);
    const further = toScreen({ x: along('x'), y: along('y'), z: along('z') });
    if (!isSeen(further)) continue;
    seen = further;
    share += step;
  }
  return seen;
}

function drawLine(context: Context, toScreen: ToScreen, from: Vector, to: Vector, hasHead: boolean): void {
  const start = seenEnd(toScreen, from, to);
  const end = seenEnd(toScreen, to, from);
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.lineTo(end.x, end.y);
  context.stroke();
  if (!hasHead || !isSeen(toScreen(to)) || (start.x === end.x && start.y === end.y)) return;
  const angle = Math.atan2(end.y - start.y, end.x - start.x);
  const middle = { x: end.x - HEAD_LENGTH * Math.cos(angle), y: end.y - HEAD_LENGTH * Math.sin(angle) };
  drawArrowhead(context, middle, angle);
}

function drawFlatCircle(context: Context, toScreen: ToScreen, centre: Vector, radius: number): void {
  const { x, y } = toScreen(centre);
  const rim = toScreen({ ...centre, x: centre.x + radius });
  context.beginPath();
  context.arc(x, y, Math.hypot(rim.x - x, rim.y - y), 0, 2 * Math.PI);
  context.stroke();
}

function drawLevelCircle(context: Context, toScreen: ToScreen, { x, y, z }: Vector, radius: number): void {
  let joined = false;
  context.beginPath();
  for (let side = 0; side <= CIRCLE_SIDES; side++) {
    const angle = (2 * Math.PI * side) / CIRCLE_SIDES;
    const corner = toScreen({ x: x + radius * Math.cos(angle), y, z: z + radius * Math.sin(angle) });
    if (joined) context.lineTo(corner.x, corner.y);
    else context.moveTo(corner.x, corner.y);
    joined = isSeen(corner);
  }
  context.stroke();
}
