// A sweep's rows as shapes, which the editor draws and the export writes.
import type { RunRow, Variable } from '../sweep.ts';
import type { Figure } from './figures.ts';
import { heatMap } from './heat-map.ts';
import { histogram } from './histogram.ts';
import { linePlot } from './line-plot.ts';
import { type PlotDrawing, INK, label, type PlotSpot } from './shapes.ts';
import type { Size } from '../../core/geometry.ts';

const LEAST_SIZE: Size = { width: 260, height: 150 };

export interface PlotRequest {
  readonly rows: readonly RunRow[];
  readonly figure: Figure;
  readonly variables: readonly Variable[];
  /** None make a histogram, one a line and two a heat map. The runs of all values of the other variables are pooled. */
  readonly axes: readonly Variable[];
  /** A run at the value that a search found. */
  readonly answer?: RunRow;
}

export interface Plot extends PlotDrawing, Size {
  readonly title: string;
}

export function plotOf({ rows, figure, variables, axes, answer }: PlotRequest, size: Size): Plot {
  const width = Math.max(size.width, LEAST_SIZE.width);
  const height = Math.max(size.height, LEAST_SIZE.height);
  const frame = { x: 10, y: 44, width: width - 28, height: height - 84 };
  const [across, up] = axes;
  const drawing = !across
    ? histogram(frame, rows, figure)
    : up
      ? heatMap(frame, rows, figure, across, up)
      : linePlot(frame, rows, figure, across, answer);
  const names = (some: readonly Variable[]) => some.map(({ target }) => target).join(' and ');
  const pooled = variables.filter((variable) => variable.values.length > 1 && !axes.includes(variable));
  const title = across ? `${figure.name} by ${names(axes)}` : `Runs by ${figure.name}`;
  const key = pooled.length > 0 ? `Over all of ${names(pooled)}. ${drawing.key}` : drawing.key;
  const shapes = [
    label(title, 10, 17, width - 20, { fill: INK.text, fontWeight: 600 }),
    // A sentence's letters are narrower than a number's.
    label(key, 10, 32, (width - 20) * 1.15),
    ...drawing.shapes.filter(({ d }) => d !== ''),
  ];
  return { width, height, title, key, shapes, spots: drawing.spots };
}

/** The spot that holds a pixel, or else the nearest within `reach`. */
export function spotAt({ spots }: Plot, x: number, y: number, reach: number): PlotSpot | undefined {
  const outside = (at: number, start: number, length: number) => Math.max(start - at, 0, at - start - length);
  return leastBy(spots, (spot) => {
    const across = outside(x, spot.x, spot.width);
    const down = outside(y, spot.y, spot.height);
    const distance = Math.sqrt(across * across + down * down);
    return distance <= reach ? distance : Infinity;
  });
}

/** Where an arrow leads: sideways to the nearest spot of the next column, and up or down within a column. */
export function spotBeside({ spots }: Plot, from: PlotSpot, right: number, down: number): PlotSpot | undefined {
  return leastBy(spots, ({ x, y }) => {
    const along = right === 0 ? (y - from.y) * down : (x - from.x) * right;
    if (along <= 0 || (right === 0 && x !== from.x)) return Infinity;
    return along * 1e6 + Math.abs(y - from.y);
  });
}

function leastBy(spots: readonly PlotSpot[], costOf: (spot: PlotSpot) => number): PlotSpot | undefined {
  let best: PlotSpot | undefined;
  let least = Infinity;
  for (const spot of spots) {
    const cost = costOf(spot);
    if (cost >= least) continue;
    best = spot;
    least = cost;
  }
  return best;
}
