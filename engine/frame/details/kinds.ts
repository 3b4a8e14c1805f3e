import type { DetailPose } from './kind.ts';
import { SHAPE } from './shape.ts';
import { TEXT } from './text.ts';
import { TILES } from './tiles.ts';

/**
 * The kinds of detail, in the order in which one entity's are drawn. Each also has a row in
 * `protocol/detail-shapes.ts`, and one in `app/render/details/painters.ts`.
 */
export const DETAIL_KINDS = [TILES, SHAPE, TEXT] as const;

export type Detail = ReturnType<(typeof DETAIL_KINDS)[number]['describe']> & DetailPose;
export type DetailOf<Kind extends Detail['kind']> = Extract<Detail, { kind: Kind }>;
