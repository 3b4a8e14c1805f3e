import 'uplot/dist/uPlot.min.css';
import { useEffect, useRef } from 'react';
import UPlot from 'uplot';
import { useTheme } from '../../state/ui/theme.ts';
import styles from './chart.module.css';

export interface ChartLine {
  /** One for each x. Null is a gap. */
  readonly values: readonly (number | null)[];
  /** Any CSS colour, variables included. */
  readonly color: string;
  /** `area` is filled as far as zero, and `band` as far as the next line. */
  readonly look?: 'line' | 'area' | 'band' | 'bars' | 'dashed';
}

interface ChartProps {
  label: string;
  /** Rising. */
  xs: readonly number[];
  lines: readonly ChartLine[];
  /** The x at the left and at the right edge; by default the first and the last. */
  range?: readonly [number, number];
  /** Without them, the plot reaches from edge to edge. */
  axes?: boolean;
  fromZero?: boolean;
  /** Told the index of the x that is nearest to a click. */
  onPick?(index: number): void;
  /** The same for the pointer; undefined once it has left. */
  onHover?(index: number | undefined): void;
}

type Looks = readonly Omit<ChartLine, 'values'>[];

/** Fills its parent, which must have a height. */
export function Chart(props: ChartProps) {
  const { label, xs, lines, axes = false, onPick } = props;
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(undefined);
  const latest = useRef(props);
  const { theme } = useTheme();
  const looks = JSON.stringify(lines.map(({ color, look }) => ({ color, look })));

  useEffect(() => {
    const element = box.current!;
    const options = optionsOf(element, JSON.parse(looks), axes, () => latest.current);
    const made = (plot.current = new UPlot(options, [[]], element));
    const observer = new ResizeObserver(() => made.setSize(sizeOf(element)));
    observer.observe(element);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [looks, axes, theme]);

  useEffect(() => {
    latest.current = props;
    plot.current?.setData([[...xs], ...lines.map(({ values }) => [...values])]);
  });

  function pick() {
    const index = plot.current?.cursor.idx;
    if (typeof index === 'number') onPick?.(index);
  }

  return (
    <div
      ref={box}
      role="img"
      aria-label={label}
      className={styles.chart}
      data-picks={onPick !== undefined}
      onClickCapture={pick}
    />
  );
}

const sizeOf = ({ clientWidth, clientHeight }: HTMLElement) => ({ width: clientWidth, height: clientHeight });

function optionsOf(element: HTMLElement, looks: Looks, axes: boolean, props: () => ChartProps): UPlot.Options {
  // A canvas knows no CSS variables, so the element works each colour out.
  function resolve(color: string, percent = 100) {
    element.style.color = `color-mix(in srgb, ${color} ${percent}%, transparent)`;
    return getComputedStyle(element).color;
  }
  const axis: UPlot.Axis = {
    show: axes,
    stroke: resolve('var(--text-muted)'),
    font: `10px ${getComputedStyle(element).fontFamily}`,
    grid: { stroke: resolve('var(--border)'), width: 1 },
    ticks: { show: false },
    gap: 3,
  };
  const series = looks.map(({ color, look }): UPlot.Series => {
    return {
      stroke: resolve(color),
      width: look === 'bars' ? 0 : 1.25,
      fill: look === 'area' || look === 'bars' ? resolve(color, look === 'bars' ? 85 : 15) : undefined,
      dash: look === 'dashed' ? [4, 4] : undefined,
      paths: look === 'bars' ? UPlot.paths.bars!({ size: [0.9, 12] }) : undefined,
      points: { show: false },
    };
  });
  const { onPick, onHover } = props();
  return {
    ...sizeOf(element),
    padding: axes ? [8, 8, 0, 0] : [3, 0, 3, 0],
    pxAlign: axes ? 1 : 0,
    legend: { show: false },
    cursor: { show: Boolean(onPick ?? onHover), y: false, drag: { x: false, y: false }, points: { show: false } },
    hooks: { setCursor: [({ cursor }) => props().onHover?.(cursor.idx ?? undefined)] },
    scales: {
      x: { time: false, range: (_, least, most) => [...(props().range ?? [least, most])] },
      y: { range: (_, least, most) => heightOf(props().fromZero ? Math.min(0, least) : least, most) },
    },
    axes: [
      { ...axis, size: 18, grid: { show: false }, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5] },
      { ...axis, size: 38, space: 22 },
    ],
    series: [{}, ...series],
    bands: looks.flatMap(({ color, look }, index): UPlot.Band[] =>
      look === 'band' ? [{ series: [index + 1, index + 2], fill: resolve(color, 45) }] : [],
    ),
  };
}

/** A level line lies in the middle. */
function heightOf(least: number | null, most: number | null): [number, number] {
  if (least === null || most === null) return [0, 1];
  const margin = least === most ? Math.abs(most) || 1 : 0;
  return [least - margin, most + margin];
}
