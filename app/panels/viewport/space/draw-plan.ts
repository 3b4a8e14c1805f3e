// A world in three dimensions without WebGL.
import { Color, Vector3 } from 'three';
import { CARRIED, type Point, SELECTED } from '../../../../engine/frame/frame.ts';
import type { MeshBatch } from '../../../../engine/frame/space/space-frame.ts';
import { SELECTION_COLOR } from '../draw-overlays.ts';
import { INK } from '../draw-tags.ts';
import { matrixAt, originAt, radiusAt } from '../../../render/space/bodies.ts';
import type { SpaceSight } from './hits.ts';

/** Past this many, meshes are squares. */
const MOST_SHAPES = 2000;
const PLAIN = '#b8bec9';

const ring = (y: number) =>
  Array.from(
    { length: 16 },
    (_, at) => new Vector3(Math.cos((at * Math.PI) / 8) / 2, y, Math.sin((at * Math.PI) / 8) / 2),
  );
const square = (y: number) => [-0.5, 0.5].flatMap((x) => [new Vector3(x, y, -0.5), new Vector3(x, y, 0.5)]);

/** Points whose hull is near enough to the shape. */
function cornersOf({ form }: MeshBatch): Vector3[] {
  switch (form.shape) {
    case 'plane':
      return square(0);
    case 'sphere':
      return ring(0).flatMap(({ x, z }) => [new Vector3(x, 0, z), new Vector3(x, z, 0), new Vector3(0, x, z)]);
    case 'cone':
      return [...ring(-0.5), new Vector3(0, 0.5, 0)];
    case 'cylinder':
    case 'capsule':
      return [...ring(-0.5), ...ring(0.5)];
    default:
      return [...square(-0.5), ...square(0.5)];
  }
}

function hullOf(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const turnsBack = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) <= (b.y - a.y) * (c.x - a.x);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const half: Point[] = [];
    for (const point of run) {
      while (half.length > 1 && turnsBack(half.at(-2)!, half.at(-1)!, point)) half.pop();
      half.push(point);
    }
    return half;
  });
}

/** Each mesh is its flat outline, and higher ones cover lower ones. */
export function drawPlan(
  context: CanvasRenderingContext2D,
  { frame, lens }: SpaceSight,
  wireframe: boolean,
  grid?: number,
): void {
  context.fillStyle = INK;
  context.fillRect(0, 0, lens.size.width, lens.size.height);
  const shapes = frame.batches.flatMap((batch) => {
    const corners = cornersOf(batch);
    return Array.from({ length: batch.count }, (_, at) => ({
      index: batch.start + at,
      batch,
      corners,
      origin: originAt(frame, batch.start + at),
    }));
  });
  for (const { index, batch, corners, origin } of shapes.sort((a, b) => a.origin.y - b.origin.y)) {
    const color = batch.finish ? `#${new Color().fromArray(frame.colors, index * 3).getHexString()}` : PLAIN;
    const isSelected = frame.state[index]! & (SELECTED | CARRIED);
    context.fillStyle = color;
    if (shapes.length > MOST_SHAPES && !isSelected) {
      const { x, y } = lens.toScreen(origin);
      const half = Math.max(0.75, radiusAt(frame, index) * lens.zoomAt(origin));
      context.fillRect(x - half, y - half, 2 * half, 2 * half);
      continue;
    }
    const matrix = matrixAt(frame, index);
    context.beginPath();
    for (const { x, y } of hullOf(corners.map((corner) => lens.toScreen(corner.clone().applyMatrix4(matrix)))))
      context.lineTo(x, y);
    if (!wireframe) context.fill();
    context.strokeStyle = isSelected ? SELECTION_COLOR : wireframe ? color : `${INK}99`;
    context.lineWidth = isSelected ? 2 : 1;
    context.stroke();
  }
  if (grid !== undefined) drawSquares(context, lens, grid);
}

function drawSquares(context: CanvasRenderingContext2D, lens: SpaceSight['lens'], side: number): void {
  const { width, height } = lens.size;
  const gap = side * lens.zoomAt(lens.eye.position);
  if (!(gap > 6)) return;
  const zero = lens.toScreen(new Vector3());
  context.fillStyle = '#99a3b826';
  for (let x = zero.x % gap; x < width; x += gap) context.fillRect(x, 0, 1, height);
  for (let y = zero.y % gap; y < height; y += gap) context.fillRect(0, y, width, 1);
}
