import type { Detail, DetailOf } from '../../../engine/frame/details/kinds.ts';
import type { Painter } from './painter.ts';
import { SHAPE } from './shape.ts';
import { TEXT } from './text.ts';
import { TILES } from './tiles.ts';

export const PAINTERS: { readonly [Kind in Detail['kind']]: Painter<DetailOf<Kind>> } = {
  tiles: TILES,
  shape: SHAPE,
  text: TEXT,
};
