import type { DetailOf } from '../../../engine/frame/details/kinds.ts';
import { alignedBox, LINE_HEIGHT } from '../../../engine/frame/details/text-box.ts';
import { cssColor } from '../painting.ts';
import type { Painter } from './painter.ts';
import { wrapped } from './wrap.ts';

type Text = DetailOf<'text'>;

/** Letters are set at this size and scaled, because browsers round small sizes, and a unit may be any size. */
const SET_SIZE = 64;
const USUAL_FONTS = "'Inter Variable', system-ui, sans-serif";
const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/;
/** Smaller than this many CSS pixels, letters are not drawn. */
const LEAST_SIZE = 1;
/** In sizes of the font: from the middle of a line down to its baseline, and from there to each rule. */
const BASELINE = 0.35;
const RULES = { underline: 0.1, strikeout: -0.32 };
const RULE_WIDTH = 0.07;

interface Line {
  readonly text: string;
  readonly width: number;
}

const linesByText = new WeakMap<Text, readonly Line[]>();

function setFont(context: CanvasRenderingContext2D, { font, bold, italic }: Text): void {
  const family = GENERIC_FAMILY.test(font) ? font : `"${font.replace(/["\\\p{Cc}]/gu, '')}"`;
  context.textRendering = 'geometricPrecision';
  context.font = `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${SET_SIZE}px ${font && `${family}, `}${USUAL_FONTS}`;
}

/** Widths are at the size at which letters are set. */
function linesOf(detail: Text, context: CanvasRenderingContext2D): readonly Line[] {
  let lines = linesByText.get(detail);
  if (!lines) {
    setFont(context, detail);
    const widthOf = (line: string) => context.measureText(line).width;
    const most = (detail.width * SET_SIZE) / detail.size;
    lines = wrapped(detail.text, most, widthOf).map((text) => ({ text, width: widthOf(text) }));
    linesByText.set(detail, lines);
  }
  return lines;
}

export const TEXT: Painter<Text> = {
  measure(detail, context) {
    const lines = linesOf(detail, context);
    const longest = (lines.reduce((most, { width }) => Math.max(most, width), 0) * detail.size) / SET_SIZE;
    const height = lines.length * detail.size * LINE_HEIGHT;
    return alignedBox(detail.align, { width: detail.width > 0 ? detail.width : longest, height });
  },
  draw(detail, { context }, pixel) {
    const { size, align } = detail;
    if (!(size >= LEAST_SIZE * pixel)) return;
    const lines = linesOf(detail, context);
    setFont(context, detail);
    context.fillStyle = cssColor(detail.color);
    context.scale(size / SET_SIZE, size / SET_SIZE);
    lines.forEach(({ text, width }, at) => {
      const x = -align.x * width;
      const y = ((at + 0.5 - align.y * lines.length) * LINE_HEIGHT + BASELINE) * SET_SIZE;
      context.fillText(text, x, y);
      for (const rule of ['underline', 'strikeout'] as const) {
        if (detail[rule]) context.fillRect(x, y + RULES[rule] * SET_SIZE, width, RULE_WIDTH * SET_SIZE);
      }
    });
  },
};
