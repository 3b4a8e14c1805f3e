import type { Point } from '../../../../engine/frame/frame.ts';
import { turned } from '../gizmo.ts';
import { type FieldFigure, radiusOf } from './figures.ts';
import type { FigureLayout } from './layout.ts';
import { distance } from '../distances.ts';

/** In CSS pixels, like all lengths here. */
export const REACH = 7;
/** A small circle's knob stands this far out, clear of the entity and its box. */
const LEAST_RADIUS = 30;
/** A side needs this much length for a knob that adds a point. */
const LEAST_SIDE = 28;
/** How far beyond an open path's end the knob stands that makes it longer. */
const BEYOND = 22;
/** Past this many in view, a path's points have no knobs until the view is closer. */
const MOST_POINTS = 500;

/** A place on the screen at which a figure is dragged. */
export interface Knob extends Point {
  readonly figure: FieldFigure;
  readonly kind: 'radius' | 'point' | 'add';
  /** Of its point in the path, or the place that a new one would take. */
  readonly index: number;
}

/** Each radius of an entity has its knob at another bearing, so that equal ones can be told apart. */
export function knobsOf(figures: readonly FieldFigure[], layout: FigureLayout): Knob[] {
  const radii = new Map<string, number>();
  return figures.flatMap((figure): Knob[] => {
    if (figure.show.as !== 'radius') return pointKnobs(figure, layout);
    const index = radii.get(figure.of.ref) ?? 0;
    radii.set(figure.of.ref, index + 1);
    const centre = layout.centreOf(figure);
    const length = Math.max(LEAST_RADIUS, radiusOf(figure) * layout.zoomOf(figure) || 0);
    const { x, y } = turned({ x: length, y: 0 }, -Math.PI / 8 + (index * Math.PI) / 4);
    return [{ figure, kind: 'radius', index, x: centre.x + x, y: centre.y + y }];
  });
}

function pointKnobs(figure: FieldFigure, layout: FigureLayout): Knob[] {
  const view = layout.size();
  const isInView = ({ x, y }: Point) => x > -REACH && y > -REACH && x < view.width + REACH && y < view.height + REACH;
  const points = layout.pointsOf(figure);
  const knobs = points.map((at, index): Knob => ({ figure, kind: 'point', index, ...at })).filter(isInView);
  if (knobs.length > MOST_POINTS) return [];
  if (figure.show.as === 'point') return knobs;

  const add = (index: number, at: Point) => isInView(at) && knobs.push({ figure, kind: 'add', index, ...at });
  const closes = figure.show.closed && points.length > 2;
  points.forEach((from, index) => {
    const to = points[index + 1] ?? (closes ? points[0] : undefined);
    if (to && distance(from, to) >= LEAST_SIDE) add(index + 1, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
  });
  if (!closes) add(points.length, beyond(points, layout.centreOf(figure)));
  return knobs;
}

/** Straight on from the last side. An empty path starts beside its entity. */
function beyond(points: readonly Point[], entity: Point): Point {
  const last = points.at(-1);
  if (!last) return { x: entity.x + 2 * BEYOND, y: entity.y + 2 * BEYOND };
  const before = points.at(-2) ?? entity;
  const { x, y } = turned({ x: BEYOND, y: 0 }, Math.atan2(last.y - before.y, last.x - before.x));
  return { x: last.x + x, y: last.y + y };
}

/** The nearest within `reach`. Of two at one place it is the later, which is drawn on top. */
export function knobAt(knobs: readonly Knob[], at: Point, reach = REACH): Knob | undefined {
  let nearest: Knob | undefined;
  for (const knob of knobs) if (distance(knob, at) <= (nearest ? distance(nearest, at) : reach)) nearest = knob;
  return nearest;
}

/** The knob of a circle that passes through this point. */
export function ringAt(knobs: readonly Knob[], at: Point, layout: FigureLayout): Knob | undefined {
  return knobs.find(({ kind, figure }) => {
    const radius = radiusOf(figure) * layout.zoomOf(figure);
    const gap = Math.abs(distance(layout.centreOf(figure), at) - radius);
    return kind === 'radius' && radius >= LEAST_RADIUS && gap <= REACH / 2;
  });
}
