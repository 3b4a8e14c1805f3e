import { type Frame, type Point, SELECTED } from '../../../../engine/frame/frame.ts';
import { groupBy } from '../../../../engine/project/group-by.ts';
import { traitColorOnDark } from '../../../widgets/base/trait-color.ts';
import { drawArrowhead, drawTag, INK, strokeWithRim, TAG_HEIGHT, tagWidth } from '../draw-tags.ts';
import { type FieldFigure, radiusOf } from './figures.ts';
import { distance } from '../distances.ts';
import type { Knob } from './knobs.ts';
import type { FigureLayout } from './layout.ts';

type Context = CanvasRenderingContext2D;

/** A side of an open path that is this many pixels long shows which way it leads. */
const LEAST_FOR_ARROW = 70;

const LINE_WIDTH = 1.5;

export function drawFigure(context: Context, figure: FieldFigure, layout: FigureLayout): void {
  const color = traitColorOnDark(figure.of.trait);
  const centre = layout.centreOf(figure);
  context.save();
  context.lineJoin = 'round';
  context.fillStyle = color;
  if (figure.show.as === 'radius') drawCircle(context, centre, radiusOf(figure) * layout.zoomOf(figure), color);
  else {
    const points = layout.pointsOf(figure);
    const isOutline = figure.show.as === 'path' && (figure.show.space ?? 'entity') === 'entity';
    if (points[0] && !isOutline) drawLead(context, centre, points[0], color);
    drawPath(context, points, figure.show.closed ?? false, color);
  }
  context.restore();
}

function drawCircle(context: Context, { x, y }: Point, radius: number, color: string): void {
  if (!(radius > 0 && radius < Infinity)) return;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  strokeWithRim(context, { color, width: LINE_WIDTH });
  context.globalAlpha = 0.07;
  context.fill();
}

/** Says whose point it is. */
function drawLead(context: Context, from: Point, to: Point, color: string): void {
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.setLineDash([3, 4]);
  strokeWithRim(context, { color, width: LINE_WIDTH });
  context.setLineDash([]);
}

function drawPath(context: Context, points: readonly Point[], closed: boolean, color: string): void {
  context.beginPath();
  for (const { x, y } of points) context.lineTo(x, y);
  if (closed) context.closePath();
  strokeWithRim(context, { color, width: LINE_WIDTH });
  points.forEach((from, index) => {
    const to = points[index + 1];
    if (closed || !to || !(distance(from, to) >= LEAST_FOR_ARROW)) return;
    const at = { x: from.x + (to.x - from.x) * 0.75, y: from.y + (to.y - from.y) * 0.75 };
    drawArrowhead(context, at, Math.atan2(to.y - from.y, to.x - from.x));
  });
}

export function drawKnob(context: Context, { x, y, kind, figure }: Knob, isHovered: boolean): void {
  const color = traitColorOnDark(figure.of.trait);
  context.beginPath();
  context.arc(x, y, (kind === 'add' ? 5 : 4.5) + (isHovered ? 1.5 : 0), 0, 2 * Math.PI);
  context.fillStyle = kind === 'add' ? `${INK}e6` : color;
  context.strokeStyle = kind === 'add' ? color : INK;
  context.lineWidth = kind === 'add' ? 1 : 1.5;
  context.fill();
  context.stroke();
  if (kind !== 'add') return;
  context.fillStyle = color;
  context.fillRect(x - 2.5, y - 0.5, 5, 1);
  context.fillRect(x - 0.5, y - 2.5, 1, 5);
}

/** An entity's labels stand above it. They are left out where they would cover those of an earlier one. */
export function drawFieldLabels(context: Context, frame: Pick<Frame, 'labels' | 'state'>, layout: FigureLayout): void {
  const taken: (Point & { width: number; height: number })[] = [];
  for (const [index, labels] of groupBy(frame.labels ?? [], (label) => label.index)) {
    const foot = layout.topOf(index);
    const width = Math.max(...labels.map(({ text }) => tagWidth(context, text)));
    const height = labels.length * TAG_HEIGHT;
    // Clear of the knob that turns the selection.
    const gap = frame.state[index]! & SELECTED ? 40 : 8;
    const box = { x: foot.x, y: foot.y - gap - height / 2, width, height };
    const covers = (other: typeof box) =>
      Math.abs(other.x - box.x) < (other.width + width) / 2 && Math.abs(other.y - box.y) < (other.height + height) / 2;
    if (!Number.isFinite(box.x + box.y) || taken.some(covers)) continue;
    taken.push(box);
    labels.forEach(({ text, trait }, line) => {
      drawTag(context, text, { x: box.x, y: box.y - height / 2 + (line + 0.5) * TAG_HEIGHT }, traitColorOnDark(trait));
    });
  }
}
