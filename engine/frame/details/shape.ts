import { Shape } from '../../core/built-ins.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import type { Point } from '../frame.ts';
import type { Described, DetailKind } from './kind.ts';
import { cornersOf, rectangleAround, rectangleOf } from '../../core/geometry.ts';

/** Its box leaves out the width of its outline. */
export interface ShapeDetail extends Described {
  readonly kind: 'shape';
  readonly form: ValuesOf<typeof Shape>['kind'];
  readonly points: readonly Point[];
  readonly color: number;
  readonly fill: number;
  readonly stroke: number;
  readonly strokeColor: number;
  readonly shadow: boolean;
}

export const SHAPE: DetailKind<typeof Shape, ShapeDetail> = {
  trait: Shape,
  describe({ kind: form, points: given, fill, stroke, strokeColor, shadow }, { look: { width, height, color } }) {
    const whole = rectangleOf({ x: 0, y: 0, width, height });
    const isRound = form === 'ellipse' || form === 'capsule';
    // One that has just been added can be seen and clicked.
    const points = isRound || given.length > 0 ? given : cornersOf(whole);
    const box = isRound ? whole : rectangleAround(points);
    return {
      kind: 'shape',
      box,
      form,
      points,
      color,
      fill,
      stroke,
      strokeColor: strokeColor & 0xff ? strokeColor : color,
      shadow,
    };
  },
};
