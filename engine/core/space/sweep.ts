// Where a moving box, or a ray, first meets a convex outline.
import type { Point, Rectangle } from '../geometry.ts';

export type Axis = 'x' | 'y';

/** Overlaps up to this deep count as touching. It covers what is lost when a place is stored in a Transform's f32. */
export function skinOf({ left, top, right, bottom }: Rectangle): number {
  return Math.max(Math.abs(left), Math.abs(top), Math.abs(right), Math.abs(bottom), 1) / 2_000_000;
}

/**
 * How far a box can go along an axis, forwards or backwards, until it touches the outline. That is a little below 0 if it
 * has sunk in by less than its skin. It is Infinity if the outline is not in the way, or if the box is in it already.
 */
export function gapTo(outline: readonly Point[], box: Rectangle, axis: Axis, forwards: boolean): number {
  const skin = skinOf(box);
  const across = axis === 'x' ? 'y' : 'x';
  const sides = axis === 'x' ? [box.top, box.bottom] : [box.left, box.right];
  const low = sides[0]! + skin;
  const high = sides[1]! - skin;
  let least = Infinity;
  let most = -Infinity;
  outline.forEach((to, index) => {
    const from = outline.at(index - 1)!;
    if (Math.max(from[across], to[across]) < low || Math.min(from[across], to[across]) > high) return;
    for (const end of [from, to]) {
      const level = Math.min(sides[1]!, Math.max(sides[0]!, end[across]));
      const share = (level - from[across]) / (to[across] - from[across]);
      const isWhole = level === end[across] || !Number.isFinite(share);
      const along = isWhole ? end[axis] : from[axis] + share * (to[axis] - from[axis]);
      least = Math.min(least, along);
      most = Math.max(most, along);
    }
  });
  const gap = forwards ? least - (axis === 'x' ? box.right : box.bottom) : (axis === 'x' ? box.left : box.top) - most;
  return gap >= -SLOPES * skin ? gap : Infinity;
}

/** On a slope, a box that has sunk in by its skin along one axis is deeper along the other. This allows for 1 in 8. */
const SLOPES = 8;

export interface Impact {
  /** From 0 at the ray's start to 1 at its end. */
  readonly share: number;
  /** Points out of the side that was met, and is 1 long. It is 0, 0 where the ray starts inside. */
  readonly normal: Point;
}

/** Where the ray from one point to another enters the outline. One that only leaves its edge does not. */
export function entryInto(outline: readonly Point[], start: Point, end: Point): Impact | undefined {
  const [first, second, third] = outline as [Point, Point, Point];
  const turn = Math.sign((second.x - first.x) * (third.y - second.y) - (second.y - first.y) * (third.x - second.x));
  let enters = -Infinity;
  let leaves = Infinity;
  let normal = { x: 0, y: 0 };
  for (const [index, to] of outline.entries()) {
    const from = outline.at(index - 1)!;
    const outward = { x: turn * (to.y - from.y), y: turn * (from.x - to.x) };
    const outside = outward.x * (start.x - from.x) + outward.y * (start.y - from.y);
    const speed = outward.x * (end.x - start.x) + outward.y * (end.y - start.y);
    if (speed > 0) leaves = Math.min(leaves, -outside / speed);
    else if (speed < 0) {
      if (-outside / speed <= enters) continue;
      enters = -outside / speed;
      normal = outward;
    } else if (outside > 0 || (outside === 0 && (outward.x || outward.y) > 0)) {
      // A ray along a seam belongs to the cell on its right or below it, as a point does.
      return undefined;
    }
  }
  if (!(enters <= leaves + ROUNDING && enters <= 1 && leaves > ROUNDING)) return undefined;
  if (enters < 0) return { share: 0, normal: { x: 0, y: 0 } };
  const length = Math.sqrt(normal.x * normal.x + normal.y * normal.y);
  return { share: enters + 0, normal: { x: normal.x / length + 0, y: normal.y / length + 0 } };
}

/** Keeps a ray from slipping between two cells that meet at a corner. */
const ROUNDING = 1e-12;
