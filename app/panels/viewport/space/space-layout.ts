import { Matrix4, Vector3 } from 'three';
import { isNumeric } from '../../../../engine/core/field-types.ts';
import { type JsonObject, own } from '../../../../engine/core/json.ts';
import { axesOf } from '../../../../engine/core/show.ts';
import { rounded } from '../../../../engine/frame/pose-changes.ts';
import { type FieldFigure, fitted, itemsOf, structOfPoint } from '../fields/figures.ts';
import { followed, type FigureLayout } from '../fields/layout.ts';
import { originAt, radiusAt } from '../../../render/space/bodies.ts';
import { distanceTo, handleAt } from './handles.ts';
import { AXES } from '../../../render/space/lens.ts';
import { settle } from './settling.ts';
import type { SpaceStage } from './space-stage.ts';
import { SELECTED } from '../../../../engine/frame/frame.ts';

const originOf = ({ of }: FieldFigure) => new Vector3().fromArray(of.space!.entity, 12);

function matrixOf({ of, show: { space = 'entity' } }: FieldFigure): Matrix4 {
  return space === 'world'
    ? new Matrix4()
    : new Matrix4().fromArray(of.space![space === 'entity' ? 'entity' : 'parent']);
}

/** The names of a point's numbers. One that has no z lies where z is 0. */
function namesOf(figure: FieldFigure): readonly string[] {
  const struct = structOfPoint(figure);
  return [...axesOf(struct)!, ...(isNumeric(own(struct.fields, 'z') ?? 'bool') ? ['z'] : [])];
}

/** In the world. */
function pointsOf(figure: FieldFigure): Vector3[] {
  const { grid } = figure.show;
  const names = namesOf(figure);
  const matrix = matrixOf(figure);
  const unitsOf = (item: JsonObject) =>
    names.map((name) => (grid ? (Number(item[name]) + 0.5) * grid : Number(item[name])));
  return itemsOf(figure).map((item) => new Vector3(...unitsOf(item)).applyMatrix4(matrix));
}

function valuesOf(figure: FieldFigure, point: Vector3): JsonObject {
  const { grid } = figure.show;
  const local = point.clone().applyMatrix4(matrixOf(figure).invert());
  const fit = (name: string, units: number) =>
    fitted(structOfPoint(figure).fields[name]!, grid ? Math.floor(units / grid) : rounded(units, 4));
  return Object.fromEntries(namesOf(figure).map((name, axis) => [name, fit(name, local.getComponent(axis))]));
}

/** A radius shows as the rim of a sphere. A point with a z is dragged level, and with Shift up and down. */
export function spaceLayout(stage: SpaceStage): FigureLayout {
  return {
    size: () => stage.lens.size,
    fields: () => stage.frame?.shown?.filter(({ space }) => space) ?? [],
    centreOf: (figure) => stage.lens.toScreen(originOf(figure)),
    zoomOf: (figure) => stage.lens.zoomAt(originOf(figure)),
    pointsOf(figure) {
      const { lens } = stage;
      return pointsOf(figure).map((point) => lens.toScreen(point));
    },
    topOf(index) {
      const frame = stage.frame!;
      // Through the camera, only the selection has labels.
      if (stage.isThrough && !(frame.state[index]! & SELECTED)) return { x: NaN, y: NaN };
      return stage.lens.toScreen(originAt(frame, index).addScaledVector(AXES[1], radiusAt(frame, index)));
    },
    handleDistance(at) {
      const handle = handleAt(stage.handles, at);
      return handle && distanceTo(handle, at);
    },
    settle: (figure, length, keys) => settle(length, stage.lens.zoomAt(originOf(figure)), keys),
    mover(knob, at) {
      const { figure, kind, index } = knob;
      const { lens } = stage;
      const points = pointsOf(figure);
      const isFree = namesOf(figure).length === 3;
      const level = Math.abs(lens.ahead.y) > 0.1 ? AXES[1] : lens.ahead;
      const normal = isFree ? level : AXES[2].clone().transformDirection(matrixOf(figure));
      const before = points[Math.max(0, index - 1)] ?? originOf(figure);
      const added = points[index]?.clone().lerp(before, 0.5) ?? lens.onPlane(knob, before, normal) ?? before;
      const start = kind === 'add' ? added : points[index]!;
      return (drag) => {
        const lifts = isFree && drag?.keys.shiftKey;
        const [grabbed, reached] = [at, drag?.to ?? at].map((screen) =>
          lens.onPlane(screen, start, lifts ? lens.ahead : normal),
        );
        const by = grabbed && reached ? reached.sub(grabbed) : new Vector3();
        if (lifts) by.multiply(AXES[1]);
        const moved = (gone: number, axis: number) =>
          Math.abs(gone) < 1e-9 && drag
            ? start.getComponent(axis)
            : settle(start.getComponent(axis) + gone, lens.zoomAt(start), drag?.keys);
        return valuesOf(followed(stage, figure), new Vector3(...[...by].map(moved)));
      };
    },
  };
}
