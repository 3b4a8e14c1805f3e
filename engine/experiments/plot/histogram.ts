import { counted } from '../../core/counted.ts';
import { groupBy } from '../../project/group-by.ts';
import { tidy } from '../scale.ts';
import type { RunRow } from '../sweep.ts';
import { type Figure, figureText, spreadOf } from './figures.ts';
import { linear, ticksOver, tickText } from './scales.ts';
import {
  bottomAxis,
  type PlotBox,
  boxPath,
  type PlotDrawing,
  gridLines,
  INK,
  leftAxis,
  roomFor,
  type Tick,
} from './shapes.ts';

const WIDEST_BAR = 96;

interface Bar {
  readonly label: string;
  /** The label stands at its left edge, where its range starts. */
  readonly isRange?: boolean;
  readonly place?: string;
  readonly fill: string;
  readonly rows: readonly RunRow[];
}

/** How many runs gave each value. Those that lack the figure have bars of their own at the end. */
export function histogram(frame: PlotBox, rows: readonly RunRow[], figure: Figure): PlotDrawing {
  const lacking = rows.filter((row) => figure.of(row) === undefined);
  const others: Bar[] = [
    { label: 'no value', fill: INK.muted, rows: lacking.filter(({ error }) => !error) },
    { label: 'failed', fill: INK.danger, rows: lacking.filter(({ error }) => error) },
  ].filter((bar) => bar.rows.length > 0);
  const valued = rows.filter((row) => figure.of(row) !== undefined);
  const bins = binsOf(valued, figure, frame.width / 14);
  const bars = [...bins, ...others];
  const tallest = Math.max(1, ...bars.map((bar) => bar.rows.length));
  const levels = ticksOver(0, tallest, Math.max(2, frame.height / 44), true);
  const left = roomFor(levels.map(tickText)) + 8;
  const area = { ...frame, x: frame.x + left, width: frame.width - left };
  const yOf = linear(0, levels.at(-1)!, area.y + area.height, area.y);
  // The other bars are set apart, with room for their labels.
  const apart = Math.min(56, area.width / 4);
  const width = Math.min(WIDEST_BAR, (area.width - others.length * apart) / Math.max(1, bins.length));
  const start = area.x + (area.width - others.length * apart - width * bins.length) / 2;

  const placed = bars.map((bar, index) => {
    const other = index - bins.length;
    const x = other < 0 ? start + index * width : area.x + area.width - (others.length - other - 0.5) * apart - 12;
    const y = Math.min(yOf(bar.rows.length), area.y + area.height - 2);
    return { ...bar, x, y, width: other < 0 ? width - 1 : 24, height: area.y + area.height - y };
  });
  const filled = placed.filter((bar) => bar.rows.length > 0);
  const ticks = placed.map(({ label, isRange, x, width }): Tick => [label, isRange ? x : x + width / 2]);
  const levelTicks = levels.map((level): Tick => [tickText(level), yOf(level)]);
  const mean = spreadOf(valued, figure)?.mean;
  return {
    key: `${counted(rows.length, 'run')}${mean === undefined ? '' : `, with a mean of ${figureText(figure, mean)}`}.`,
    shapes: [
      ...gridLines(area, levelTicks),
      ...leftAxis(area, levelTicks),
      ...bottomAxis(area, ticks.slice(0, bins.length), figure.name),
      ...ticks.slice(bins.length).map((tick) => bottomAxis(area, [tick], '')[0]!),
      ...filled.map((bar) => ({ d: boxPath(bar), fill: bar.fill, opacity: 0.8 })),
    ],
    spots: filled.map(({ x, y, width, height, place = '', rows }) => ({ x, y, width, height, place, rows })),
  };
}

function binsOf(rows: readonly RunRow[], figure: Figure, mostBins: number): Bar[] {
  const spread = spreadOf(rows, figure);
  if (!spread) return [];
  const fill = INK.accent;
  const valueOf = (row: RunRow) => figure.of(row)!;
  if (figure.isShare)
    return ['no', 'yes'].map((label, value) => ({ label, fill, rows: rows.filter((row) => valueOf(row) === value) }));
  const { least, most } = spread;
  if (least === most) return [{ label: figureText(figure, least), fill, rows }];
  const isWhole = rows.every((row) => Number.isInteger(valueOf(row)));
  const edges = ticksOver(least, most, Math.min(mostBins, Math.max(10, 2 * Math.sqrt(rows.length))), isWhole);
  const step = tidy(edges[1]! - edges[0]!);
  const isRange = !(isWhole && step === 1);
  const groups = groupBy(rows, (row) =>
    Math.max(
      0,
      edges.findLastIndex((edge) => edge <= valueOf(row)),
    ),
  );
  return edges.slice(0, Math.max(...groups.keys()) + 1).map((edge, index) => ({
    label: tickText(edge),
    isRange,
    place: isRange ? `From ${tickText(edge)} to under ${tickText(tidy(edge + step))}` : undefined,
    fill,
    rows: groups.get(index) ?? [],
  }));
}
