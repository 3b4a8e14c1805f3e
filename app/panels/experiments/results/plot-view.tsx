import { type KeyboardEvent, memo, type MouseEvent, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { ranked } from '../../../../engine/experiments/plot/figures.ts';
import { plotOf, type PlotRequest, spotAt, spotBeside } from '../../../../engine/experiments/plot/plot.ts';
import { type SvgShape, type PlotSpot, spotLines } from '../../../../engine/experiments/plot/shapes.ts';
import { ContextMenu } from '../../../widgets/base/menu.tsx';
import { RunItems } from './chosen-run.tsx';
import type { Choosing } from './look.ts';
import styles from './results.module.css';
import type { Size } from '../../../../engine/core/geometry.ts';

/** How near to a spot the pointer must be, in pixels. */
const REACH = 20;
const ARROWS = new Map<string, readonly [right: number, down: number]>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

const Shapes = memo(function Shapes({ shapes }: { shapes: readonly SvgShape[] }) {
  return shapes.map(({ text, ...look }, index) =>
    text === undefined ? (
      <path key={index} {...look} />
    ) : (
      <text key={index} {...look}>
        {text}
      </text>
    ),
  );
});

function useSize() {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = box.current!;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return { box, size };
}

export function PlotView({ request, results, chosen, onChoose }: Choosing & { request: PlotRequest }) {
  const { box, size } = useSize();
  const plot = useMemo(() => plotOf(request, size), [request, size]);
  const [pointer, setPointer] = useState<{ x: number; y: number }>();
  const hovered = pointer && spotAt(plot, pointer.x, pointer.y, REACH);
  const current = useMemo(() => chosen && plot.spots.find(({ rows }) => rows.includes(chosen)), [plot, chosen]);
  const lines = useMemo(() => hovered && spotLines(hovered, request.figure), [hovered, request]);

  function placeOf({ currentTarget, clientX, clientY }: MouseEvent) {
    const { left, top } = currentTarget.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** Of several runs, it is the one in the middle, unless one of them is chosen already. */
  function choose(spot: PlotSpot | undefined, opens: boolean) {
    if (!spot) return;
    const among = ranked(spot.rows, request.figure);
    onChoose(spot === current ? chosen! : among[(among.length - 1) >> 1]!, among, opens);
  }

  function press(event: MouseEvent, opens: boolean) {
    const { x, y } = placeOf(event);
    choose(spotAt(plot, x, y, REACH), opens);
    setPointer(undefined);
  }

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROWS.get(event.key);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) choose(current ? spotBeside(plot, current, ...arrow) : plot.spots[0], false);
    else if (event.key === 'Enter') choose(current, true);
    else return;
    event.preventDefault();
  }

  return (
    <ContextMenu items={<RunItems results={results} row={chosen} />}>
      <div
        ref={box}
        role="figure"
        aria-label={plot.title}
        aria-description={`${plot.key} The arrows choose a run, and Enter opens it.`}
        tabIndex={0}
        className={styles.plot}
        onKeyDown={onKeyDown}
      >
        <svg
          aria-hidden
          style={{ width: plot.width, height: plot.height, cursor: hovered && 'pointer' }}
          onPointerMove={(event) => setPointer(placeOf(event))}
          onPointerLeave={() => setPointer(undefined)}
          onClick={(event) => press(event, !event.shiftKey)}
          onContextMenu={(event) => press(event, false)}
        >
          <Shapes shapes={plot.shapes} />
          {hovered && <Ring spot={hovered} className={styles.hovered} />}
          {current && <Ring spot={current} className={styles.current} />}
        </svg>
        {pointer && lines && (
          <div className={styles.tip} style={besidePointer(pointer.x, pointer.y, plot)}>
            {lines.map((line, index) => (
              <div key={index}>{line}</div>
            ))}
          </div>
        )}
      </div>
    </ContextMenu>
  );
}

/** On the side that has more room. */
function besidePointer(x: number, y: number, { width, height }: Size) {
  return {
    ...(x < width / 2 ? { left: x + 14 } : { right: width - x + 14 }),
    ...(y < height / 2 ? { top: y + 10 } : { bottom: height - y + 10 }),
  };
}

function Ring({ spot: { x, y, width, height }, className }: { spot: PlotSpot; className?: string }) {
  if (width === 0) return <circle className={className} cx={x} cy={y} r={6} />;
  return <rect className={className} x={x} y={y} width={width} height={height} />;
}
