import { groupBy } from '../../project/group-by.ts';
import type { RunRow, Variable } from '../sweep.ts';
import { type Figure, figureText, type Spread, spreadOf } from './figures.ts';
import { linear, type AxisSlots, slotsOf, ticksOver, tickText } from './scales.ts';
import {
  bottomAxis,
  type PlotBox,
  boxPath,
  type PlotDrawing,
  gridLines,
  INK,
  label,
  leftAxis,
  point,
  roomFor,
  type SvgShape,
  type PlotSpot,
  stroked,
  type Tick,
} from './shapes.ts';

/** Runs of one value that are nearer than this, in pixels, are one dot. */
const GRAIN = 3;
const LANE = 16;
const LANES = ['failed', 'no value'] as const;

type Column = Spread & { readonly x: number };
type Scale = (value: number) => number;

/** A dot for each run, and their mean and spread at each value. Runs that lack the figure stand in lanes above. */
export function linePlot(
  frame: PlotBox,
  rows: readonly RunRow[],
  figure: Figure,
  across: Variable,
  answer?: RunRow,
): PlotDrawing {
  const laneOf = (row: RunRow) => (row.error ? 'failed' : figure.of(row) === undefined ? 'no value' : undefined);
  const lanes = LANES.filter((lane) => rows.some((row) => laneOf(row) === lane));
  const { least = 0, most = 1 } = figure.isShare ? {} : (spreadOf(rows, figure) ?? {});
  const isWhole = !figure.isShare && rows.every((row) => Number.isInteger(figure.of(row) ?? 0));
  const levels = ticksOver(least, most, Math.max(2, frame.height / 44), isWhole);
  const texts = levels.map((level) => (figure.isShare ? figureText(figure, level) : tickText(level)));
  const left = roomFor([...texts, ...lanes]) + 8;
  const top = lanes.length * LANE + 10;
  const area = { x: frame.x + left, y: frame.y + top, width: frame.width - left, height: frame.height - top };
  const yOf = linear(levels[0]!, levels.at(-1)!, area.y + area.height, area.y);
  const laneY = (lane: (typeof LANES)[number]) => frame.y + lanes.indexOf(lane) * LANE + 3;
  const slots = slotsOf(across, area.width / GRAIN);
  const { xs, ticks } = placeSlots(slots, area);

  const columns: Column[] = [];
  const spots: PlotSpot[] = [];
  for (const [slot, group] of [...groupBy(rows, slots.indexOf)].sort(([a], [b]) => a - b)) {
    const x = xs[slot]!;
    const spread = spreadOf(group, figure);
    if (spread) columns.push({ ...spread, x });
    const place = `${across.target} = ${slots.labels[slot]}`;
    for (const near of groupBy(group, (row) => laneOf(row) ?? Math.round(yOf(figure.of(row)!) / GRAIN)).values()) {
      const lane = laneOf(near[0]!);
      spots.push({ x, y: lane ? laneY(lane) : yOf(figure.of(near[0]!)!), width: 0, height: 0, place, rows: near });
    }
  }

  const marks = (lane: string | undefined, path: string) =>
    spots.flatMap(({ x, y, rows }) => (laneOf(rows[0]!) === lane ? `M${point(x, y)}${path}` : [])).join('');
  const isDense = spots.length > 600;
  const dot = { strokeLinecap: 'round', strokeWidth: isDense ? 2.5 : 5.5 } as const;
  const levelTicks = levels.map((level, index): Tick => [texts[index]!, yOf(level)]);
  const isJoined = slots.numbers !== undefined && columns.length > 1;
  const isSpread = !figure.isShare && columns.some(({ least, most }) => least < most);
  const shapes = [
    ...gridLines(area, levelTicks),
    ...leftAxis(area, levelTicks),
    ...lanes.flatMap((lane) => leftAxis(area, [[lane, laneY(lane)]])),
    ...bottomAxis(area, ticks, across.target),
    ...(answer ? answerShapes(xs[slots.indexOf(answer)]!, slots.labels[slots.indexOf(answer)]!, area) : []),
    ...spreadShapes(columns, yOf, isSpread, isJoined ? 0 : Math.min(22, area.width / xs.length / 3)),
    ...(isSpread ? [] : meanLabels(columns, xs, yOf, figure)),
    stroked(marks(undefined, 'h0'), INK.accent, { ...dot, opacity: isDense ? 0.35 : 0.75 }),
    stroked(marks('no value', 'h0'), INK.muted, dot),
    stroked(marks('failed', 'm-3 -3l6 6m0 -6l-6 6'), INK.danger, { strokeWidth: 1.6 }),
  ];
  const key = isSpread ? 'Mean, middle half and range. Dots are runs.' : 'Dots are runs.';
  return { key: figure.isShare ? 'The share of the runs in which it is so.' : key, shapes, spots };
}

/** Numbers stand to scale, and anything else evenly. */
function placeSlots({ labels, numbers }: AxisSlots, { x, width }: PlotBox): { xs: number[]; ticks: Tick[] } {
  if (!numbers || numbers.length === 1) {
    const xs = labels.map((_, index) => x + ((index + 0.5) * width) / labels.length);
    return { xs, ticks: labels.map((text, index) => [text, xs[index]!]) };
  }
  const least = numbers[0]!;
  const most = numbers.at(-1)!;
  const xOf = linear(least, most, x + 12, x + width - 12);
  const isFew = numbers.length * (roomFor(labels) + 8) < width;
  const round = ticksOver(least, most, Math.max(4, width / 70), numbers.every(Number.isInteger));
  const shown = isFew ? numbers : round.filter((value) => value >= least && value <= most);
  return { xs: numbers.map(xOf), ticks: shown.map((value) => [tickText(value), xOf(value)]) };
}

/** With no `reach` the columns are joined into a line and bands. Otherwise each is a bar that reaches so far to each side. */
function spreadShapes(columns: readonly Column[], yOf: Scale, isSpread: boolean, reach: number): SvgShape[] {
  const line = (key: keyof Spread) => columns.map((column) => point(column.x, yOf(column[key])));
  function band(lower: keyof Spread, upper: keyof Spread): string {
    if (reach === 0) return `M${[...line(upper), ...line(lower).reverse()].join('L')}Z`;
    const bars = columns.map((column) => {
      const y = yOf(column[upper]);
      return boxPath({ x: column.x - reach, y, width: reach * 2, height: yOf(column[lower]) - y });
    });
    return bars.join('');
  }
  const dashes = columns.map(({ x, mean }) => `M${point(x - reach, yOf(mean))}h${Math.round(reach * 2)}`);
  const mean = reach === 0 ? `M${line('mean').join('L')}` : dashes.join('');
  const bands = isSpread ? [band('least', 'most'), band('low', 'high')] : [];
  return [
    ...bands.map((d) => ({ d, fill: INK.accent, opacity: 0.16 })),
    stroked(mean, INK.accent, { strokeWidth: 2, strokeLinejoin: 'round' }),
  ];
}

/** Only where there is room for all. */
function meanLabels(columns: readonly Column[], xs: readonly number[], yOf: Scale, figure: Figure): SvgShape[] {
  const texts = columns.map(({ mean }) => figureText(figure, mean));
  const room = roomFor(texts);
  if (xs.some((x, index) => index > 0 && x - xs[index - 1]! < room + 4)) return [];
  const look = { textAnchor: 'middle', fill: INK.text } as const;
  return columns.map(({ x, mean }, index) => label(texts[index]!, x, yOf(mean) - 8, room, look));
}

function answerShapes(x: number, value: string, area: PlotBox): SvgShape[] {
  const isRight = x > area.x + area.width / 2;
  const look = { fill: INK.answer, fontWeight: 600, textAnchor: isRight ? 'end' : 'start' } as const;
  return [
    stroked(`M${point(x, area.y)}v${Math.round(area.height)}`, INK.answer, { strokeDasharray: '4 3' }),
    label(`holds from ${value}`, x + (isRight ? -8 : 8), area.y + 15, area.width / 2, look),
  ];
}
