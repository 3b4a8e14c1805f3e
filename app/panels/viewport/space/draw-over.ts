// All that is drawn over a world in three dimensions. The context's unit is a CSS pixel.
import type { Point, Size } from '../../../../engine/frame/frame.ts';
import { drawLinks, drawMarks, drawSketch, type Sketch } from '../draw-overlays.ts';
import { drawArrowhead, setTagFont, strokeWithRim } from '../draw-tags.ts';
import type { FieldHandles } from '../fields/field-handles.ts';
import { flaggedIn, originAt, radiusAt } from '../../../render/space/bodies.ts';
import { drawIcons } from './draw-icons.ts';
import type { SpaceHandle, Handles } from './handles.ts';
import type { SpaceSight } from './hits.ts';

export const AXIS_COLORS = ['#ff8a80', '#7ee0a3', '#8fb4ff'];

interface Over extends Sketch {
  readonly fields: FieldHandles;
  readonly handles?: Handles;
  readonly hovered?: SpaceHandle;
}

export function drawOver(
  context: CanvasRenderingContext2D,
  sight: SpaceSight,
  { fields, handles, hovered, ...sketch }: Over,
): void {
  const { frame, lens } = sight;
  setTagFont(context);
  drawMarks(context, flaggedIn(frame).marked, (index) => {
    const origin = originAt(frame, index);
    return { ...lens.toScreen(origin), radius: radiusAt(frame, index) * lens.zoomAt(origin) };
  });
  if (sight.hasIcons) drawIcons(context, sight);
  fields.drawBelow(context);
  drawLinks(context, frame.links, ({ from, to }) => lens.lineOf(from, to));
  for (const handle of handles?.all ?? []) drawHandle(context, handle, handles!.kind, handle === hovered);
  fields.drawAbove(context);
  drawSketch(context, sketch);
}

function drawHandle(
  context: CanvasRenderingContext2D,
  { shape, axis, points }: SpaceHandle,
  kind: Handles['kind'],
  isHovered: boolean,
): void {
  const color = isHovered ? '#ffd166' : axis === undefined ? '#ffffff' : AXIS_COLORS[axis]!;
  const [from, tip] = points as [Point, Point];
  context.beginPath();
  points.forEach(({ x, y }, at) => (Number.isNaN(points[at - 1]?.x) ? context.moveTo(x, y) : context.lineTo(x, y)));
  if (shape === 'middle') context.roundRect(tip.x - 4, tip.y - 4, 8, 8, kind === 'move' ? 4 : 0);
  context.fillStyle = `${color}55`;
  if (shape === 'square' || shape === 'middle') context.fill();
  const width = shape === 'arm' || shape === 'ring' ? 2.5 : 1.25;
  strokeWithRim(context, { color, width, rimAlpha: '88' });
  if (shape !== 'arm') return;
  context.fillStyle = color;
  if (kind === 'scale') return context.fillRect(tip.x - 5, tip.y - 5, 10, 10);
  context.save();
  context.transform(1.5, 0, 0, 1.5, tip.x, tip.y);
  drawArrowhead(context, { x: 0, y: 0 }, Math.atan2(tip.y - from.y, tip.x - from.x));
  context.restore();
}

/** Its unit is a CSS pixel. */
export function clearedContextOf(canvas: HTMLCanvasElement, size: Size): CanvasRenderingContext2D {
  const width = Math.round(size.width * devicePixelRatio);
  const height = Math.round(size.height * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, size.width, size.height);
  return context;
}
