import { Text } from '../../core/built-ins.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import type { Point, Size } from '../frame.ts';
import type { Described, DetailKind } from './kind.ts';
import { withLiveValues } from './live-values.ts';
import { alignedBox, LINE_HEIGHT } from './text-box.ts';

type Style = Pick<
  ValuesOf<typeof Text>,
  'size' | 'color' | 'width' | 'font' | 'bold' | 'italic' | 'underline' | 'strikeout'
>;

/** Its box is a guess, since a world knows no fonts. Whoever draws it measures it. */
export interface TextDetail extends Described, Readonly<Style> {
  readonly kind: 'text';
  readonly text: string;
  /** The point of its box that is at the entity, from 0, 0 at the top left to 1, 1. */
  readonly align: Point;
}

/** In sizes of the font. */
const LETTER_WIDTH = 0.6;

const shareOf = (words: string, low: string, high: string) =>
  words.includes(low) ? 0 : words.includes(high) ? 1 : 0.5;
const pointOf = (across: string, down: string) => ({
  x: shareOf(across, 'left', 'right'),
  y: shareOf(down, 'top', 'bottom'),
});

/** The point of the screen that a value of `Text.anchor` names. */
export function anchorOf(anchor = 'world'): Point | undefined {
  return anchor === 'world' ? undefined : pointOf(anchor, anchor);
}

function guessedSize(text: string, { size, width }: Style): Size {
  let longest = 0;
  let lines = 0;
  for (const line of text.split('\n')) {
    const length = line.length * size * LETTER_WIDTH;
    longest = Math.max(longest, length);
    lines += width > 0 ? Math.max(1, Math.ceil(length / width)) : 1;
  }
  return { width: width > 0 ? width : longest, height: lines * size * LINE_HEIGHT };
}

export const TEXT: DetailKind<typeof Text, TextDetail> = {
  trait: Text,
  overAppearance: true,
  describe({ value, anchor, align: across, verticalAlign: down, layer: _, ...style }, { world, entity }) {
    const text = withLiveValues(value, world.state.storage, entity);
    const align = pointOf(across === 'auto' ? anchor : across, down === 'auto' ? anchor : down);
    return {
      kind: 'text',
      box: alignedBox(align, guessedSize(text, style)),
      anchor: anchorOf(anchor),
      text,
      align,
      ...style,
    };
  },
};
