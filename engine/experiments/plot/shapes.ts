// What a plot is made of, and the parts that all plots share.
import { counted } from '../../core/counted.ts';
import type { RunRow } from '../sweep.ts';
import { type Figure, figureText, spreadOf } from './figures.ts';
import type { Size } from '../../core/geometry.ts';

/** The editor's theme gives these their colours. */
export const INK = {
  text: 'var(--text)',
  muted: 'var(--text-muted)',
  grid: 'var(--border)',
  axis: 'var(--border-strong)',
  accent: 'var(--accent)',
  danger: 'var(--danger)',
  answer: 'var(--success)',
} as const;

/** A generous guess at a letter's width, in pixels. */
export const LETTER = 6.4;

/** An SVG `text` if it has `text`, and otherwise a `path`. The other members are its attributes. */
export interface SvgShape {
  readonly text?: string;
  readonly d?: string;
  readonly x?: number;
  readonly y?: number;
  readonly fill: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly strokeDasharray?: string;
  readonly strokeLinecap?: 'round';
  readonly strokeLinejoin?: 'round';
  readonly opacity?: number;
  readonly textAnchor?: 'start' | 'middle' | 'end';
  readonly fontWeight?: number;
  readonly transform?: string;
}

export interface PlotBox extends Size {
  readonly x: number;
  readonly y: number;
}

/** A cell, a bar, or a point, which has no size. */
export interface PlotSpot extends PlotBox {
  /** Where along the axes it is, in words. */
  readonly place: string;
  readonly rows: readonly RunRow[];
}

export interface PlotDrawing {
  /** How to read it. */
  readonly key: string;
  readonly shapes: readonly SvgShape[];
  readonly spots: readonly PlotSpot[];
}

/** A label, and the pixel along its axis at which it stands. */
export type Tick = readonly [label: string, at: number];

const rounded = (pixels: number) => Math.round(pixels * 10) / 10;
export const point = (x: number, y: number) => `${rounded(x)} ${rounded(y)}`;

export function boxPath({ x, y, width, height }: PlotBox): string {
  return `M${point(x, y)}H${rounded(x + width)}V${rounded(y + height)}H${rounded(x)}Z`;
}

export function stroked(d: string, stroke: string, look?: Partial<SvgShape>): SvgShape {
  return { d, fill: 'none', stroke, ...look };
}

/** Text that is cut short where it would be wider than `room`. */
export function label(words: string, x: number, y: number, room: number, look?: Partial<SvgShape>): SvgShape {
  const letters = [...words];
  const most = Math.max(2, Math.floor(room / LETTER + 0.01));
  const text = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : words;
  return { text, x: rounded(x), y: rounded(y), fill: INK.muted, ...look };
}

/** The room that the longest takes, up to a limit. */
export function roomFor(labels: readonly string[]): number {
  return Math.min(14, Math.max(1, ...labels.map(({ length }) => length))) * LETTER;
}

/** Labels under `area`, of which as many are passed over as would overlap, and the axis's name under those. */
export function bottomAxis(area: PlotBox, ticks: readonly Tick[], name: string): SvgShape[] {
  const bottom = area.y + area.height;
  const room = roomFor(ticks.map(([text]) => text));
  let free = -Infinity;
  const labels = ticks.flatMap(([text, x]) => {
    if (x < free) return [];
    free = x + room + 8;
    return label(text, x, bottom + 15, room, { textAnchor: 'middle' });
  });
  const title = label(name, area.x + area.width / 2, bottom + 32, area.width, { textAnchor: 'middle', fill: INK.text });
  return [...labels, title];
}

/** Labels to the left of `area`, from the lowest up. */
export function leftAxis(area: PlotBox, ticks: readonly Tick[]): SvgShape[] {
  const room = roomFor(ticks.map(([text]) => text));
  let free = Infinity;
  return ticks.flatMap(([text, y]) => {
    if (y > free) return [];
    free = y - 14;
    return label(text, area.x - 7, y + 4, room, { textAnchor: 'end' });
  });
}

export function gridLines({ x, y, width, height }: PlotBox, ticks: readonly Tick[]): SvgShape[] {
  const rule = (at: number) => `M${point(x, Math.floor(at) + 0.5)}h${rounded(width)}`;
  return [stroked(ticks.map(([, at]) => rule(at)).join(''), INK.grid), stroked(rule(y + height), INK.axis)];
}

/** What a spot stands for, as a few short lines. */
export function spotLines({ place, rows }: PlotSpot, figure: Figure): string[] {
  const spread = spreadOf(rows, figure);
  const failed = rows.filter(({ error }) => error !== undefined).length;
  const text = (value: number) => figureText(figure, value);
  const runs = rows.length === 1 ? `Run ${rows[0]!.run}, seed ${rows[0]!.seed}` : counted(rows.length, 'run');
  const isSpread = spread && spread.least < spread.most && !figure.isShare;
  const range = isSpread ? ` on average, from ${text(spread.least)} to ${text(spread.most)}` : '';
  const value = spread ? `${text(spread.mean)}${range}` : 'no value';
  return [place, `${figure.name}: ${value}`, failed > 0 ? `${runs}: ${failed} failed` : runs].filter(Boolean);
}
