import { type PointerEvent, useState } from 'react';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { seek, useTimeline } from '../../state/debugger/debugger.ts';
import { lackOf } from '../../state/world/world.ts';
import { type TickAxis, axisOf, clamp, including, shareOf, shifted, tickAt, zoomed } from './axis.ts';

/** The one axis that the scrubber and the plots share. */
export interface AxisView {
  readonly axis: TickAxis;
  readonly isZoomed: boolean;
  /** Where the playhead is drawn: ahead of the world, while a seek is under way. */
  readonly tick: number;
  /** About the playhead, unless another `pivot` is given. */
  zoom(factor: number, pivot?: number): void;
  pan(ticks: number): void;
}

export function useAxis(timeline: TimelineState | null): AxisView {
  const target = useTimeline((state) => state.target);
  const tick = (target ?? timeline?.now)?.tick ?? 0;
  const [zoom, setZoom] = useState<TickAxis>();
  const [followed, setFollowed] = useState(tick);
  if (followed !== tick) {
    setFollowed(tick);
    setZoom(zoom && timeline ? including(zoom, tick) : undefined);
  }
  const recorded = timeline ?? { first: 0, last: 0 };
  const axis = axisOf(recorded, zoom);
  return {
    axis,
    tick,
    isZoomed: zoom !== undefined,
    zoom: (factor, pivot = clamp(tick, axis.from, axis.to)) => setZoom(zoomed(recorded, axis, factor, pivot)),
    pan: (ticks) => setZoom(zoom && axisOf(recorded, shifted(axis, ticks))),
  };
}

/** A CSS position along the axis. */
export const placeOf = (axis: TickAxis, tick: number) => `${clamp(shareOf(axis, tick), 0, 1) * 100}%`;

export function tickUnder(axis: TickAxis, element: Element, clientX: number): number {
  const { left, width } = element.getBoundingClientRect();
  return tickAt(axis, (clientX - left) / width);
}

/** Makes a press or a drag on an element that spans the axis seek. */
export function scrubbing({ axis, tick }: AxisView, { first, last }: TimelineState) {
  const under = (event: PointerEvent) =>
    clamp(Math.round(tickUnder(axis, event.currentTarget, event.clientX)), first, last);
  return {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0 || lackOf('history')) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      void seek({ tick: under(event) });
    },
    onPointerMove(event: PointerEvent) {
      const dragging = event.currentTarget.hasPointerCapture(event.pointerId);
      if (dragging && under(event) !== tick) void seek({ tick: under(event) });
    },
  };
}
