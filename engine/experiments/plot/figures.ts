// The numbers that can be plotted of a run, and what is said of several.
import type { Json } from '../../core/json.ts';
import type { RunRow } from '../sweep.ts';

const MOST_WORDS = 12;

export interface Figure {
  readonly name: string;
  /** It is 1 or 0, so its mean is a share of the runs. */
  readonly isShare?: boolean;
  /** Undefined where the run failed, or gave no finite number. */
  of(row: RunRow): number | undefined;
}

export interface Spread {
  readonly least: number;
  /** A quarter of the values lie below `low`, and a quarter above `high`. */
  readonly low: number;
  readonly high: number;
  readonly most: number;
  readonly mean: number;
}

/** An i64 and a negative zero are text in JSON. */
export function numberIn(value: Json | undefined): number | undefined {
  if (typeof value === 'string') return /^-?\d+$/.test(value) ? Number(value) : undefined;
  return typeof value === 'number' ? value : undefined;
}

const isWord = (value: Json | undefined): value is string =>
  typeof value === 'string' && !/^(?:-?\d+|NaN|-?Infinity)$/.test(value);

/** One for each measure, and the run's ticks. A measure that gives words, as an enum does, has one for each word. */
export function figuresOf(measures: readonly string[], rows: readonly RunRow[]): Figure[] {
  const measured = measures.flatMap((name): Figure[] => {
    const values = new Set(rows.map((row) => row.measures[name]));
    const shareOf = (wanted: Json, label: string): Figure => ({
      name: label,
      isShare: true,
      of: ({ measures }) => (measures[name] === null ? undefined : Number(measures[name] === wanted)),
    });
    if (values.has(true) || values.has(false)) return [shareOf(true, name)];
    const words = [...values].filter(isWord).slice(0, MOST_WORDS);
    if (words.length > 0) return words.map((word) => shareOf(word, `${name} is ${JSON.stringify(word)}`));
    return [{ name, of: (row) => numberIn(row.measures[name]) }];
  });
  return [...measured, { name: 'ticks', of: ({ ticks, error }) => (error === undefined ? ticks : undefined) }];
}

/** Undefined if no run has the figure. */
export function spreadOf(rows: readonly RunRow[], figure: Figure): Spread | undefined {
  const values = Float64Array.from(rows.flatMap((row) => figure.of(row) ?? [])).sort();
  if (values.length === 0) return undefined;
  function quantile(share: number): number {
    const place = (values.length - 1) * share;
    const below = values[Math.floor(place)]!;
    return below + (values[Math.ceil(place)]! - below) * (place % 1);
  }
  const [least, low, high, most] = [0, 0.25, 0.75, 1].map(quantile) as [number, number, number, number];
  const mean = least === most ? least : values.reduce((sum, value) => sum + value, 0) / values.length;
  return { least, low, high, most, mean };
}

/** From the least to the greatest, and then those that lack the figure. */
export function ranked(rows: readonly RunRow[], figure: Figure): RunRow[] {
  const rank = (row: RunRow) => figure.of(row) ?? Number.MAX_VALUE;
  return [...rows].sort((a, b) => rank(a) - rank(b));
}

/** To three digits, but a whole number in full. */
function numberText(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return Number(value.toPrecision(3)).toExponential();
  return size >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)));
}

export function figureText({ isShare }: Figure, value: number): string {
  return isShare ? `${Number((value * 100).toPrecision(3))}%` : numberText(value);
}

/** A measure as a table shows it, with a fraction cut to six digits. */
export function shortened(value: Json): Json {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  return Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6));
}
