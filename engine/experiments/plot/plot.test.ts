import { parseXml, XmlElement } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Json } from '../../core/json.ts';
import type { RunRow, Variable } from '../sweep.ts';
import { figuresOf, spreadOf } from './figures.ts';
import { plotToSvg } from './plot-svg.ts';
import { type Plot, plotOf, spotAt, spotBeside } from './plot.ts';
import { ticksOver } from './scales.ts';
import { spotLines } from './shapes.ts';

const SIZE = { width: 600, height: 400 };
const FAILS = 'fails';
const upTo = (length: number) => Array.from({ length }, (_, index) => index);

function sweep(
  vary: Record<string, Json[]>,
  seeds: number,
  measure: (set: RunRow['set'], seed: number) => Json,
  name = 'm',
) {
  const variables: Variable[] = Object.entries(vary).map(([target, values]) => ({ target, values }));
  const sets = variables.reduce<RunRow['set'][]>(
    (sets, { target, values }) => sets.flatMap((set) => values.map((value) => ({ ...set, [target]: value }))),
    [{}],
  );
  const rows = sets.flatMap((set, index) =>
    upTo(seeds).map((before): RunRow => {
      const value = measure(set, before + 1);
      const row = { run: index * seeds + before + 1, seed: before + 1, set, ticks: 9, measures: { [name]: value } };
      return value === FAILS ? { ...row, measures: { [name]: null }, error: 'It threw.' } : row;
    }),
  );
  return { rows, variables, axes: variables.slice(0, 2), figure: figuresOf([name], rows)[0]! };
}

const textsOf = ({ shapes }: Plot) => shapes.flatMap(({ text }) => text ?? []);
const runsOf = ({ spots }: Plot) => spots.map(({ rows }) => rows.map(({ run }) => run));

describe('figures', () => {
  it('gives the mean, the quartiles and the ends, without the runs that have no number', () => {
    const { rows, figure } = sweep({}, 8, (_, seed) => [1, 2, '3', 4, 20, null, 'NaN', FAILS][seed - 1]!);
    expect(spreadOf(rows, figure)).toEqual({ least: 1, low: 2, high: 4, most: 20, mean: 6 });
  });

  it('makes a share of a switch and of each word, and offers the ticks', () => {
    const { rows } = sweep({}, 4, (_, seed) => (seed === 1 ? 'lost' : 'won'));
    const means = figuresOf(['m'], rows).map((figure) => [figure.name, spreadOf(rows, figure)?.mean]);
    expect(Object.fromEntries(means)).toEqual({ 'm is "lost"': 0.25, 'm is "won"': 0.75, ticks: 9 });
    expect(
      textsOf(
        plotOf(
          sweep({ a: [1] }, 4, (_, seed) => seed > 1),
          SIZE,
        ),
      ),
    ).toContain('75%');
  });

  it('has round ticks that reach both ends', () => {
    expect(ticksOver(0.1, 0.72, 4)).toEqual([0, 0.2, 0.4, 0.6, 0.8]);
    expect(ticksOver(0, 2, 10, true)).toEqual([0, 1, 2]);
    expect(ticksOver(0, 0, 5)).toEqual([0, 1]);
  });
});

describe('a plot', () => {
  it('sets numbers to scale in rising order, and an outlier apart from its neighbours', () => {
    const plot = plotOf(
      sweep({ a: [4, 1, 2] }, 3, ({ a }, seed) => (a === 2 && seed === 2 ? 100 : Number(a))),
      SIZE,
    );
    expect(runsOf(plot)).toEqual([[4, 5, 6], [7, 9], [8], [1, 2, 3]]);
    const [one, two, outlier, four] = plot.spots;
    expect(four!.x - two!.x).toBeCloseTo(2 * (two!.x - one!.x));
    expect(spotAt(plot, outlier!.x + 3, outlier!.y + 3, 10)).toBe(outlier);
    expect(spotAt(plot, outlier!.x + 30, outlier!.y, 10)).toBeUndefined();
    expect(spotBeside(plot, one!, 1, 0)).toBe(two);
    expect(spotBeside(plot, two!, 0, -1)).toBe(outlier);
    expect(spotBeside(plot, one!, -1, 0)).toBeUndefined();
  });

  it('names the values that are no numbers, and keeps lanes for the runs that have nothing to plot', () => {
    const plot = plotOf(
      sweep({ a: [false, true] }, 2, ({ a }, seed) => (a ? [FAILS, null][seed - 1]! : 5)),
      SIZE,
    );
    expect(textsOf(plot)).toEqual(expect.arrayContaining(['off', 'on', 'failed', 'no value']));
    expect(runsOf(plot)).toEqual([[1, 2], [3], [4]]);
  });

  it('has a cell for each pair of two values, which pools those of a third', () => {
    const request = sweep({ a: [1, 2], b: [10, 20], c: [0, 2] }, 1, ({ a, b, c }) => Number(a) + Number(b) + Number(c));
    const plot = plotOf(request, SIZE);
    expect(plot.key).toContain('Over all of c.');
    expect(textsOf(plot)).toEqual(expect.arrayContaining(['12', '13', '22', '23']));
    const topRight = spotAt(plot, 480, 60, 0)!;
    expect(spotLines(topRight, request.figure)).toEqual(['a = 2, b = 20', 'm: 23 on average, from 22 to 24', '2 runs']);
  });

  it('counts the runs of each value where nothing is varied', () => {
    const plot = plotOf(
      sweep({}, 5, (_, seed) => [3, 5, 3, FAILS, 3][seed - 1]!),
      SIZE,
    );
    expect(runsOf(plot)).toEqual([[1, 3, 5], [2], [4]]);
    expect(plot.spots[0]!.height).toBeCloseTo(3 * plot.spots[1]!.height);
  });

  it('has every run in just one spot, inside its bounds, whatever was measured', () => {
    const number = fc.double({ min: -1e300, max: 1e300, noNaN: true });
    const measured = fc.array(fc.oneof(number, fc.integer(), fc.constantFrom(null, 'NaN', FAILS)), { minLength: 1 });
    const values = fc.uniqueArray(fc.oneof(number, fc.string()), { minLength: 1, maxLength: 4 });
    const check = (lists: Json[][], all: Json[], done: number) => {
      let next = 0;
      const vary = Object.fromEntries(lists.map((list, index) => [`v${index}`, list]));
      const whole = sweep(vary, 3, () => all[next++ % all.length]!);
      const rows = whole.rows.slice(0, done);
      const plot = plotOf({ ...whole, rows }, SIZE);
      expect(
        runsOf(plot)
          .flat()
          .sort((a, b) => a - b),
      ).toEqual(rows.map(({ run }) => run));
      expect(JSON.stringify(plot.shapes)).not.toMatch(/NaN|Infinity|:null/);
      expect(plot.spots.filter(({ x, y }) => !(x >= 0 && x <= SIZE.width && y >= 0 && y <= SIZE.height))).toEqual([]);
    };
    fc.assert(fc.property(fc.array(values, { maxLength: 3 }), measured, fc.nat(60), check), { seed: 1, numRuns: 500 });
  });

  it.each<[Record<string, Json[]>, number]>([
    [{}, 100_000],
    [{ a: upTo(100_000) }, 1],
    [{ a: upTo(400), b: upTo(250) }, 1],
  ])('is few elements at the most runs that there can be (%#)', (vary, seeds) => {
    const plot = plotOf(
      sweep(vary, seeds, ({ a = 0 }, seed) => (Number(a) * 7919 + seed) % 1000),
      SIZE,
    );
    expect(plot.shapes.length).toBeLessThan(150);
    expect(runsOf(plot).flat()).toHaveLength(100_000);
  });

  it("is written as SVG that stands alone, in which users' text stays text", () => {
    const name = '</text><script>"&\u0000';
    const svg = plotToSvg(
      plotOf(
        sweep({ [name]: ['<b>', 'var(--text)'] }, 1, () => 1, name),
        SIZE,
      ),
    );
    const elements = parseXml(svg).root!.children.filter((child) => child instanceof XmlElement);
    expect(new Set(elements.map(({ name }) => name))).toEqual(new Set(['title', 'rect', 'text', 'path']));
    expect(elements.map(({ text }) => text)).toEqual(
      expect.arrayContaining(['</text><script>"&\ufffd', '<b>', 'var(--text)']),
    );
    expect(JSON.stringify(elements.map(({ attributes }) => attributes))).not.toContain('var(');
  });
});
