import { groupBy } from '../../project/group-by.ts';
import type { RunRow, Variable } from '../sweep.ts';
import { type Figure, figureText, spreadOf } from './figures.ts';
import { heatColor, linear, slotsOf } from './scales.ts';
import {
  bottomAxis,
  type PlotBox,
  boxPath,
  type PlotDrawing,
  INK,
  label,
  leftAxis,
  LETTER,
  point,
  roomFor,
  type SvgShape,
  stroked,
  type Tick,
} from './shapes.ts';

const LEAST_CELL = 6;
/** Cells of one shade are one path, so that a large map is few elements. */
const SHADES = 32;
const LEGEND = 68;

/** A cell for each pair of values, coloured by the mean of its runs. */
export function heatMap(
  frame: PlotBox,
  rows: readonly RunRow[],
  figure: Figure,
  across: Variable,
  up: Variable,
): PlotDrawing {
  const lines = slotsOf(up, frame.height / LEAST_CELL);
  const left = roomFor(lines.labels) + 26;
  const area = { ...frame, x: frame.x + left, width: frame.width - left - LEGEND };
  const columns = slotsOf(across, area.width / LEAST_CELL);
  const count = columns.labels.length;
  const width = area.width / count;
  const height = area.height / lines.labels.length;
  const gap = Math.min(width, height) > 12 ? 1 : 0;
  const xOf = (column: number) => area.x + column * width;
  const yOf = (line: number) => area.y + area.height - (line + 1) * height;

  const cells = [...groupBy(rows, (row) => lines.indexOf(row) * count + columns.indexOf(row))].map(([index, rows]) => {
    const line = Math.floor(index / count);
    const place = `${across.target} = ${columns.labels[index % count]}, ${up.target} = ${lines.labels[line]}`;
    const spot = { x: xOf(index % count), y: yOf(line), width: width - gap, height: height - gap, place, rows };
    return { spot, mean: spreadOf(rows, figure)?.mean };
  });
  const means = cells.flatMap(({ mean }) => mean ?? []).sort((a, b) => a - b);
  const least = figure.isShare ? 0 : (means[0] ?? 0);
  const most = figure.isShare ? 1 : (means.at(-1) ?? 0);
  const shareOf = linear(least, most, 0, 1);

  const hasLabels = height >= 16 && means.every((mean) => figureText(figure, mean).length * LETTER + 4 <= width);
  const paths = new Map<string, string>();
  const marks: SvgShape[] = [];
  let corners = '';
  for (const { spot, mean } of cells) {
    const fill = mean === undefined ? INK.grid : heatColor(Math.round(shareOf(mean) * SHADES) / SHADES);
    paths.set(fill, (paths.get(fill) ?? '') + boxPath(spot));
    const corner = Math.floor(Math.min(12, spot.width, spot.height));
    if (spot.rows.some(({ error }) => error)) corners += `M${point(spot.x, spot.y)}h${corner}l${-corner} ${corner}Z`;
    if (mean === undefined || !hasLabels) continue;
    const look = { textAnchor: 'middle', fill: shareOf(mean) > 0.42 ? '#000000' : '#ffffff' } as const;
    marks.push(label(figureText(figure, mean), spot.x + width / 2, spot.y + height / 2 + 4, width, look));
  }

  const middle = area.y + area.height / 2;
  const turned = {
    textAnchor: 'middle',
    fill: INK.text,
    transform: `rotate(-90 ${point(frame.x + 9, middle)})`,
  } as const;
  const columnTicks = columns.labels.map((text, index): Tick => [text, xOf(index + 0.5)]);
  const lineTicks = lines.labels.map((text, index): Tick => [text, yOf(index - 0.5)]);
  const shapes = [
    stroked(boxPath(area), INK.grid),
    ...[...paths].map(([fill, d]) => ({ d, fill })),
    { d: corners, fill: INK.danger },
    ...marks,
    ...bottomAxis(area, columnTicks, across.target),
    ...leftAxis(area, lineTicks),
    label(up.target, frame.x + 9, middle, area.height, turned),
    ...(means.length > 0 ? legend(area, figureText(figure, least), figureText(figure, most)) : []),
  ];
  const key = figure.isShare ? 'The share of the runs in which it is so.' : 'The mean of each cell.';
  return { key: corners ? `${key} A corner marks a failure.` : key, shapes, spots: cells.map(({ spot }) => spot) };
}

function legend(area: PlotBox, least: string, most: string): SvgShape[] {
  const x = area.x + area.width + 10;
  const height = Math.min(area.height, 160) / (SHADES + 1);
  const shades = Array.from({ length: SHADES + 1 }, (_, index) => ({
    d: boxPath({ x, y: area.y + index * height, width: 8, height: height + 0.5 }),
    fill: heatColor(least === most ? 0.5 : 1 - index / SHADES),
  }));
  const bottom = area.y + height * (SHADES + 1);
  return [...shades, label(most, x + 12, area.y + 9, LEGEND - 10), label(least, x + 12, bottom, LEGEND - 10)];
}
