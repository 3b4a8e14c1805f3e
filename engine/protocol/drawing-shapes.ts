// What scripts draw for debugging, as the protocol carries it.
import { count, list, shape, text, texts, typedArray, type TypeOf } from './shapes.ts';

export const DRAWING_KINDS = ['line', 'arrow', 'circle', 'label'] as const;

/**
 * Each drawing takes this many `numbers`: the indexes of its kind and of its author, its colour or -1, a point, and then
 * a second point, a radius, or the index of a text.
 */
export const DRAWING_SIZE = 9;

/** `hidden` names the systems and observers whose drawings are left out. */
export const drawingsRequest = shape({ hidden: texts });

/** `authors` has the hidden ones too. */
export const drawings = shape({
  numbers: typedArray<Float64Array>('Float64Array'),
  texts,
  authors: list(shape({ name: text, count })),
  problems: texts,
});
export type Drawings = TypeOf<typeof drawings>;
