import { Shape } from '../../core/built-ins.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import type { Point } from '../frame.ts';
import type { Described, DetailKind } from './kind.ts';
import { rectangleAround } from '../../core/geometry.ts';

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
  describe({ kind: form, points, fill, stroke, strokeColor, shadow }, { look: { width, height, color } }) {
    const hasPoints = (form === 'polygon' || form === 'line') && points.length > 0;
    const corner = { x: width / 2, y: height / 2 };
    const box = rectangleAround(hasPoints ? points : [corner, { x: -corner.x, y: -corner.y }]);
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
