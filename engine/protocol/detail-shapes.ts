// A frame's details, as the protocol carries them.
import { Shape as ShapeTrait } from '../core/built-ins.ts';
import { own } from '../core/json.ts';
import type { Described, DetailPose } from '../frame/details/kind.ts';
import type { Detail, DetailOf } from '../frame/details/kinds.ts';
import { point, pose, rectangle } from './place-shapes.ts';
import { bool, count, fits, list, maybe, number, oneOf, passing, type Shape, shapeOf, text } from './shapes.ts';

type Own<Kind extends Detail['kind']> = Omit<DetailOf<Kind>, keyof Described | keyof DetailPose>;

const common = shapeOf<Described & DetailPose>({
  kind: text,
  box: rectangle,
  anchor: maybe(point),
  index: count,
  pose,
});

const KINDS: { [Kind in Detail['kind']]: Shape<Own<Kind>> } = {
  tiles: shapeOf<Own<'tiles'>>({ asset: text, version: text, changes: text, color: count, problem: maybe(text) }),
  shape: shapeOf<Own<'shape'>>({
    form: oneOf(...ShapeTrait.fields.kind.values),
    points: list(point),
    color: count,
    fill: number,
    stroke: number,
    strokeColor: count,
    shadow: bool,
  }),
  text: shapeOf<Own<'text'>>({
    text,
    align: point,
    size: number,
    color: count,
    width: number,
    font: text,
    bold: bool,
    italic: bool,
    underline: bool,
    strikeout: bool,
  }),
};

/** A kind that a later release has added is let through, and is not drawn. */
export const detail = passing<Detail>((value) => {
  if (!fits(common, value)) return false;
  const rest = own<Parameters<typeof fits>[0]>(KINDS, (value as Detail).kind);
  return !rest || fits(rest, value);
});
