import {
  type Frame,
  MARKED,
  type Point,
  type Rectangle,
  type Reference,
  SELECTED,
} from '../../../engine/frame/frame.ts';
import { traitColorOnDark } from '../../widgets/base/trait-color.ts';
import { toScreen, type ScreenView } from '../../render/camera.ts';
import type { Gizmo, GizmoHandle } from './gizmo.ts';
import { extentOf, indexesWith } from '../../render/geometry.ts';
import { drawCameraFrame, drawPivot } from './draw-guides.ts';
import { drawArrowhead, drawNote, drawTag, setTagFont, TAG_HEIGHT, tagWidth } from './draw-tags.ts';
import type { FieldHandles } from './fields/field-handles.ts';

export const SELECTION_COLOR = '#86aaff';
const MARK_COLOR = '#ffd166';
const AXIS_COLORS = { x: '#ff8a80', y: '#7ee0a3' };
/** Past this many, outlines give way to dots. */
const MOST_OUTLINES = 2000;
const MOST_LABELS = 12;

type Context = CanvasRenderingContext2D;

/** What a gesture shows while it lasts, in CSS pixels. */
export interface Sketch {
  readonly box?: Rectangle;
  /** Picks entities to outline as if they were selected. */
  outlined?(frame: Frame): readonly number[];
  readonly note?: Point & { readonly text: string };
}

export interface Overlays extends Sketch {
  readonly gizmo?: Gizmo;
  readonly fields?: FieldHandles;
}

/** All that is drawn over the world. The context's unit is a CSS pixel. */
export function drawOverlays(
  context: Context,
  frame: Frame,
  view: ScreenView,
  { gizmo, fields, box, outlined, note }: Overlays,
): void {
  setTagFont(context);
  if (frame.camera) drawCameraFrame(context, frame.camera, view);
  drawMarks(context, indexesWith(frame, MARKED), (index) => ({
    ...screenPoint(frame, index, view),
    radius: (extentOf(frame, index) * view.zoom) / 2,
  }));
  fields?.drawBelow(context);
  drawLinks(context, frame.links, ({ from, to }) => [toScreen(view, from), toScreen(view, to)]);
  const selected = indexesWith(frame, SELECTED);
  if (!gizmo || selected.length > 1) drawOutlines(context, frame, selected, view);
  if (outlined) drawOutlines(context, frame, outlined(frame), view);
  if (gizmo) drawGizmo(context, gizmo);
  if (gizmo) drawPivot(context, toScreen(view, gizmo.pivot), gizmo);
  fields?.drawAbove(context);
  drawSketch(context, { box, note });
}

export function drawSketch(context: Context, { box, note }: Sketch): void {
  if (box) {
    const area = [box.left + 0.5, box.top + 0.5, box.right - box.left, box.bottom - box.top] as const;
    context.fillStyle = `${SELECTION_COLOR}22`;
    context.strokeStyle = SELECTION_COLOR;
    context.lineWidth = 1;
    context.fillRect(...area);
    context.strokeRect(...area);
  }
  if (note) drawNote(context, note);
}

const screenPoint = (frame: Frame, index: number, view: ScreenView) =>
  toScreen(view, { x: frame.x[index]!, y: frame.y[index]! });

function drawDots(context: Context, points: readonly Point[], color: string): void {
  context.fillStyle = color;
  for (const { x, y } of points) context.fillRect(x - 1, y - 1, 2, 2);
}

/** A thin ring of another colour, so that a marked entity can be selected too. */
export function drawMarks(
  context: Context,
  indexes: readonly number[],
  spotOf: (index: number) => Point & { radius: number },
): void {
  const spots = indexes.map(spotOf);
  if (spots.length > MOST_OUTLINES) return drawDots(context, spots, MARK_COLOR);
  context.strokeStyle = `${MARK_COLOR}cc`;
  context.lineWidth = 1;
  for (const { x, y, radius } of spots) {
    context.beginPath();
    context.arc(x, y, Math.max(4, Math.min(40, radius + 2)), 0, 2 * Math.PI);
    context.stroke();
  }
}

function drawOutlines(context: Context, frame: Frame, indexes: readonly number[], view: ScreenView): void {
  if (indexes.length > MOST_OUTLINES)
    return drawDots(
      context,
      indexes.map((index) => screenPoint(frame, index, view)),
      SELECTION_COLOR,
    );
  context.strokeStyle = SELECTION_COLOR;
  context.lineWidth = indexes.length > 1 ? 1 : 1.5;
  const least = indexes.length > 1 ? 8 : 18;
  for (const index of indexes) {
    const { x, y } = screenPoint(frame, index, view);
    if (!Number.isFinite(x + y)) continue;
    const sized = extentOf(frame, index) > 0;
    const side = (length: number) => Math.max(least, sized ? Math.abs(length) * view.zoom + 4 : 14);
    const width = side(frame.width[index]!);
    const height = side(frame.height[index]!);
    context.save();
    context.translate(x, y);
    context.rotate(frame.rotation[index]!);
    context.beginPath();
    context.roundRect(-width / 2, -height / 2, width, height, 3);
    context.stroke();
    context.restore();
  }
}

interface Label extends Point {
  readonly text: string;
  readonly color: string;
}

/** `endsOf` gives a link's two ends on the screen. */
export function drawLinks<End>(
  context: Context,
  links: readonly Reference<End>[],
  endsOf: (link: Reference<End>) => [Point, Point],
): void {
  const labels = links.flatMap((link) => drawLink(context, link, ...endsOf(link)) ?? []);
  if (links.length <= MOST_LABELS) drawLabels(context, labels);
}

/** Gives its label, if it is long enough for one. */
function drawLink(context: Context, link: Reference<unknown>, from: Point, to: Point): Label | undefined {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (!(length > 24)) return undefined;
  const color = traitColorOnDark(link.trait);
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  context.strokeStyle = context.fillStyle = color;
  context.lineWidth = 1.25;
  const at = (along: number) => ({ x: from.x + along * Math.cos(angle), y: from.y + along * Math.sin(angle) });
  // Both ends stop short, so that a small entity is not hidden under them.
  const start = at(6);
  const end = at(length - 10);
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.lineTo(end.x, end.y);
  context.stroke();
  drawArrowhead(context, end, angle);
  // The label stays near the holder, which is likelier than its target to be in view.
  return length >= 100 ? { ...at(Math.min(length / 2, 140)), text: link.label, color } : undefined;
}

/** One that would cover an earlier one goes below it. */
function drawLabels(context: Context, labels: readonly Label[]): void {
  const drawn: (Point & { width: number })[] = [];
  for (const { x, y, text, color } of labels) {
    const at = { x, y, width: tagWidth(context, text) };
    const covers = (other: typeof at) =>
      Math.abs(other.x - at.x) < (other.width + at.width) / 2 && Math.abs(other.y - at.y) < TAG_HEIGHT;
    for (let other; (other = drawn.find(covers));) at.y = other.y + TAG_HEIGHT + 1;
    drawn.push(at);
    drawTag(context, text, at, color);
  }
}

function drawGizmo(context: Context, { x, y, rotation, half, handles }: Gizmo): void {
  context.save();
  context.translate(x, y);
  context.rotate(rotation);
  context.lineWidth = 1.25;
  context.strokeStyle = SELECTION_COLOR;
  context.strokeRect(-half.x, -half.y, 2 * half.x, 2 * half.y);
  // Stalks first, so that they pass under the handles on the sides.
  for (const handle of handles.toReversed()) {
    const distance = Math.hypot(handle.x - x, handle.y - y);
    drawHandle(context, handle, { x: handle.side.x * half.x, y: handle.side.y * half.y }, distance);
  }
  context.restore();
}

function drawHandle(context: Context, { kind, side }: GizmoHandle, onBox: Point, distance: number): void {
  const tip = kind === 'scale' ? onBox : { x: side.x * distance, y: side.y * distance };
  context.strokeStyle = kind === 'slide' ? AXIS_COLORS[side.x === 0 ? 'y' : 'x'] : SELECTION_COLOR;
  context.fillStyle = kind === 'slide' ? context.strokeStyle : '#fff';
  context.beginPath();
  context.moveTo(onBox.x, onBox.y);
  context.lineTo(tip.x, tip.y);
  context.stroke();
  if (kind === 'slide') return drawArrowhead(context, tip, Math.atan2(side.y, side.x));
  context.beginPath();
  if (kind === 'scale') context.rect(tip.x - 3, tip.y - 3, 6, 6);
  else context.arc(tip.x, tip.y, kind === 'move' ? 5 : 4, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}
