import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { Landmark, TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { seek } from '../../state/debugger/debugger.ts';
import { momentText } from '../../widgets/history/wording.ts';
import { rulerTicks, shareOf, shows, thinMarks, tickAfterKey } from './axis.ts';
import { type AxisView, placeOf, scrubbing, tickUnder } from './use-axis.ts';
import styles from './scrubber.module.css';
import { useTaped } from '../../state/world/world.ts';

const MARK_NAMES: Record<Landmark['kind'], string> = {
  edit: 'Edit',
  swap: 'New scripts or definitions',
  branch: 'Branch',
  error: 'Error',
};
const ZOOM_KEYS = new Map([
  ['+', 0.5],
  ['=', 0.5],
  ['-', 2],
  ['0', Infinity],
]);

export default function Scrubber({ timeline, view }: { timeline: TimelineState; view: AxisView }) {
  const { first, last, marks, moment, inPast, divergence } = timeline;
  const { axis, tick } = view;
  const taped = useTaped();
  const track = useRef<HTMLDivElement>(null);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const element = track.current!;
    const across = event.shiftKey ? event.deltaY || event.deltaX : event.deltaX;
    event.preventDefault();
    if (Math.abs(across) >= Math.abs(event.deltaY)) view.pan((across / element.clientWidth) * (axis.to - axis.from));
    else view.zoom(1.004 ** event.deltaY, tickUnder(axis, element, event.clientX));
  });
  // React listens for the wheel passively, and a pinch would then zoom the page.
  useEffect(() => {
    const listening = new AbortController();
    track.current!.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const to = tickAfterKey(event, tick, timeline);
    const factor = ZOOM_KEYS.get(event.key);
    if (to !== undefined) void seek({ tick: to });
    else if (factor) view.zoom(factor);
    else return;
    event.preventDefault();
  }

  const hasRoom = (label: number) =>
    shareOf(axis, label) < 0.95 && Math.abs(shareOf(axis, label) + 0.025 - shareOf(axis, tick)) > 0.06;
  const between = (from: number, to: number) => ({
    left: placeOf(axis, from),
    right: `calc(100% - ${placeOf(axis, to)})`,
  });
  return (
    <div
      ref={track}
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={first}
      aria-valuemax={last}
      aria-valuenow={timeline.now.tick}
      aria-valuetext={`Tick ${timeline.now.tick}${moment ? `, ${momentText(moment, taped !== undefined)}` : ''}`}
      className={styles.scrubber}
      data-past={inPast}
      onKeyDown={onKeyDown}
      {...scrubbing(view, timeline)}
    >
      {rulerTicks(axis, 8).map((round) => (
        <span key={round} className={styles.rule} style={{ left: placeOf(axis, round) }}>
          {hasRoom(round) && round}
        </span>
      ))}
      <span className={styles.lived} style={between(first, tick)} />
      {inPast && (
        <span className={styles.future} style={between(tick, last)}>
          {last > tick && !taped && (
            <span>
              an edit {timeline.other?.held ? 'reruns' : 'drops'} {counted(last - tick, 'tick')}
            </span>
          )}
        </span>
      )}
      {divergence && <span className={styles.diverged} style={between(divergence.from, divergence.to)} />}
      {thinMarks(marks, axis, 120).map(({ kind, tick: at }) => (
        <span
          key={`${kind} ${at}`}
          className={styles.mark}
          data-kind={kind}
          style={{ left: placeOf(axis, at) }}
          title={`${MARK_NAMES[kind]} at tick ${at}`}
          onPointerDown={(event) => {
            event.stopPropagation();
            void seek({ tick: at });
          }}
        />
      ))}
      {shows(axis, tick) && (
        <span className={styles.playhead} style={{ left: placeOf(axis, tick) }}>
          <span style={{ translate: `-${placeOf(axis, tick)}` }}>{tick}</span>
        </span>
      )}
    </div>
  );
}
