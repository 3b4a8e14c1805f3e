// What has no mesh: lights, cameras and empties.
import { Vector3 } from 'three';
import { type Point, SELECTED } from '../../../../engine/frame/frame.ts';
import { firstBareOf, type SpaceCamera, type SpaceLight } from '../../../../engine/frame/space/space-frame.ts';
import { matrixAt, originAt, unseenIn } from '../../../render/space/bodies.ts';
import { eyeOf } from '../../../render/space/game-camera.ts';
import { AXES, type Lens } from '../../../render/space/lens.ts';
import { SELECTION_COLOR } from '../draw-overlays.ts';
import { INK } from '../draw-tags.ts';
import type { SpaceSight } from './hits.ts';

type Context = CanvasRenderingContext2D;

/** Past this many, empties are dots. */
const MOST_ICONS = 300;
const COLORS = { light: '#ffe08a', other: '#c9d1e0' };
/** Each is 14 across, around the origin. */
const GLYPHS = {
  directional:
    'M2.5 0A2.5 2.5 0 1 0 -2.5 0A2.5 2.5 0 1 0 2.5 0M0-7v2M0 5v2M-7 0h2M5 0h2M-5-5l1.4 1.4M5 5l-1.4-1.4M-5 5l1.4-1.4M5-5l-1.4 1.4',
  point: 'M-2 3C-2 1-4 0-4-2.5A4 4 0 0 1 4-2.5C4 0 2 1 2 3ZM-1.5 6h3',
  spot: 'M-1.5-6h3L5 2H-5ZM0 4.5v2M-3.5 4.5l-1 1.5M3.5 4.5l1 1.5',
  environment: 'M-6 3A6 6 0 0 1 6 3ZM-3 6h6',
  camera: 'M-6-4h8v8h-8ZM2-1l4-2.5v7L2 1',
  empty: 'M0-5L5 0L0 5L-5 0Z',
};
/** How far, in CSS pixels, a selected light or camera shows its way. */
const BEAM = 130;

export function drawIcons(context: Context, { frame, lens }: SpaceSight): void {
  const glyphs = new Map<number, keyof typeof GLYPHS>([
    ...frame.cameras.map(({ index }) => [index, 'camera'] as const),
    ...frame.lights.map(({ index, kind }) => [index, kind] as const),
  ]);
  const first = firstBareOf(frame);
  const unseen = unseenIn(frame);
  const isSelected = (index: number) => (frame.state[index]! & SELECTED) !== 0;
  context.lineWidth = 1.25;
  context.lineJoin = context.lineCap = 'round';
  context.strokeStyle = SELECTION_COLOR;
  for (const light of frame.lights)
    if (isSelected(light.index)) drawLines(context, lens, beamOf({ frame, lens }, light));
  for (const camera of frame.cameras)
    if (isSelected(camera.index)) drawLines(context, lens, frustumOf({ frame, lens }, camera));
  for (let index = first; index < frame.count; index++) {
    if (unseen.has(index)) continue;
    const at = lens.toScreen(originAt(frame, index));
    const glyph = glyphs.get(index) ?? 'empty';
    const color = glyph === 'empty' || glyph === 'camera' ? COLORS.other : COLORS.light;
    context.fillStyle = context.strokeStyle = isSelected(index) ? SELECTION_COLOR : color;
    if (glyph === 'empty' && frame.count - first - unseen.size > MOST_ICONS) context.fillRect(at.x - 1, at.y - 1, 2, 2);
    else if (Number.isFinite(at.x + at.y)) drawGlyph(context, glyph, at);
  }
}

function drawGlyph(context: Context, glyph: keyof typeof GLYPHS, { x, y }: Point): void {
  context.save();
  context.translate(x, y);
  context.fillStyle = `${INK}b3`;
  context.beginPath();
  context.arc(0, 0, glyph === 'empty' ? 7 : 11, 0, 2 * Math.PI);
  context.fill();
  context.stroke(new Path2D(GLYPHS[glyph]));
  context.restore();
}

type Line = readonly [Vector3, Vector3];

function drawLines(context: Context, lens: Lens, lines: readonly Line[]): void {
  context.beginPath();
  for (const [from, to] of lines.map((line) => lens.lineOf(...line))) {
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
  }
  context.stroke();
}

const loopOf = (points: readonly Vector3[]) =>
  points.map((point, at): Line => [point, points[(at + 1) % points.length]!]);

function beamOf({ frame, lens }: Pick<SpaceSight, 'frame' | 'lens'>, { index, kind, cone }: SpaceLight): Line[] {
  const origin = originAt(frame, index);
  const tipOf = (way: Vector3) =>
    way
      .transformDirection(matrixAt(frame, index))
      .multiplyScalar(BEAM / lens.zoomAt(origin))
      .add(origin);
  if (kind !== 'spot') return kind === 'directional' ? [[origin, tipOf(new Vector3(0, 0, -1))]] : [];
  const edge = new Vector3(0, 0, -1).applyAxisAngle(AXES[0], (cone * Math.PI) / 360);
  const rim = Array.from({ length: 24 }, (_, at) => tipOf(edge.clone().applyAxisAngle(AXES[2], (at * Math.PI) / 12)));
  return [...loopOf(rim), ...rim.filter((_, at) => at % 6 === 0).map((tip): Line => [origin, tip])];
}

function frustumOf({ frame, lens }: Pick<SpaceSight, 'frame' | 'lens'>, camera: SpaceCamera): Line[] {
  const far = Math.abs(BEAM / lens.zoomAt(originAt(frame, camera.index)));
  const eye = eyeOf(frame, { ...camera, near: far / 100, far }, lens.size.width / lens.size.height);
  const cornersAt = (z: number) =>
    [new Vector3(-1, -1, z), new Vector3(1, -1, z), new Vector3(1, 1, z), new Vector3(-1, 1, z)].map((corner) =>
      corner.unproject(eye),
    );
  const near = cornersAt(-1);
  const end = cornersAt(1);
  return [...loopOf(near), ...loopOf(end), ...near.map((corner, at): Line => [corner, end[at]!])];
}
