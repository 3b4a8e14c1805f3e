import type { Point } from '../../../engine/frame/frame.ts';

export const INK = '#101319';
export const TAG_HEIGHT = 18;
const NOTE_GAP = 13;

type Context = CanvasRenderingContext2D;

export function setTagFont(context: Context): void {
  context.font = "500 11px 'Inter Variable', sans-serif";
  context.textAlign = 'center';
  context.textBaseline = 'middle';
}

interface Stroke {
  readonly color: string;
  readonly width: number;
  readonly rimWidth?: number;
  /** Two hexadecimal digits. */
  readonly rimAlpha?: string;
}

/** Strokes a path, or the context's own, over a dark rim, so that it shows on any art. */
export function strokeWithRim(context: Context, stroke: Stroke, path?: Path2D): void {
  const { color, width, rimWidth = width + 2, rimAlpha = '99' } = stroke;
  function pass(style: string, lineWidth: number) {
    context.strokeStyle = style;
    context.lineWidth = lineWidth;
    if (path) context.stroke(path);
    else context.stroke();
  }
  pass(INK + rimAlpha, rimWidth);
  pass(color, width);
}

export function drawArrowhead(context: Context, { x, y }: Point, angle: number): void {
  context.beginPath();
  for (const turn of [0, 2.35, -2.35]) context.lineTo(x + 6 * Math.cos(angle + turn), y + 6 * Math.sin(angle + turn));
  context.fill();
}

export const tagWidth = (context: Context, text: string) => context.measureText(text).width + 10;

export function drawTag(context: Context, text: string, { x, y }: Point, color: string): void {
  const width = tagWidth(context, text);
  context.fillStyle = `${INK}e6`;
  context.beginPath();
  context.roundRect(x - width / 2, y - TAG_HEIGHT / 2, width, TAG_HEIGHT, 4);
  context.fill();
  context.fillStyle = color;
  context.fillText(text, x, y + 0.5);
}

/** Beside the pointer, which is at `x`, `y`, on the side where there is room. */
export function drawNote(context: Context, { x, y, text }: Point & { readonly text: string }): void {
  const { clientWidth, clientHeight } = context.canvas;
  const width = tagWidth(context, text);
  const left = x + NOTE_GAP + width <= clientWidth ? x + NOTE_GAP : Math.max(0, x - NOTE_GAP - width);
  const top = y + NOTE_GAP + TAG_HEIGHT <= clientHeight ? y + NOTE_GAP : y - NOTE_GAP - TAG_HEIGHT;
  drawTag(context, text, { x: left + width / 2, y: top + TAG_HEIGHT / 2 }, '#fff');
}
