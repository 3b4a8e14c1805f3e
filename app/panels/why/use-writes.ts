import { type SyntheticEvent, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Instant } from '../../../engine/debug/history/segment.ts';
import type { ValueRef } from '../../../engine/debug/probe.ts';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { useTopic } from '../../state/world/use-topic.ts';

export const ROW_HEIGHT = 40;
/** The run of rows moves in blocks of this many, with one to spare at each end. */
const BLOCK = 16;
/** How many writes that lie ahead stay in view, above the one that gave the value on show. */
const LEAD = 2;

/**
 * The writes that a scrolling list has in view. Rows arrive above as well as below, so they are counted from an instant:
 * the playhead, which the list follows, or while a hand is on the list, where the playhead was, so that nothing moves.
 */
export function useWrites(subject: ValueRef, held: boolean) {
  const scroller = useRef<HTMLDivElement>(null);
  const [origin, setOrigin] = useState<Instant | 'now'>('now');
  const [block, setBlock] = useState(0);
  const rows = { first: (block - 1) * BLOCK, count: Math.ceil(innerHeight / ROW_HEIGHT) + 3 * BLOCK };
  const answer = useTopic('writes', { subject, held, origin, ...rows }, { calm: true });
  const { ahead = 0, total = 0 } = answer ?? {};

  const onScroll = () => setBlock(Math.floor((scroller.current!.scrollTop / ROW_HEIGHT - ahead) / BLOCK));

  const known = useRef({ ahead, total });
  const keepPlace = useEffectEvent(() => {
    const element = scroller.current!;
    const before = known.current;
    known.current = { ahead, total };
    if (ahead === before.ahead) return;
    const below = ahead * ROW_HEIGHT - element.scrollTop;
    const inView = total === before.total && below >= 0 && below + ROW_HEIGHT <= element.clientHeight;
    if (origin !== 'now') element.scrollTop += (ahead - before.ahead) * ROW_HEIGHT;
    else if (!inView) element.scrollTop = (ahead - LEAD) * ROW_HEIGHT;
    onScroll();
  });
  useLayoutEffect(() => keepPlace(), [ahead, total]);

  function hold() {
    if (origin === 'now') setOrigin(useTimeline.getState().timeline?.now ?? 'now');
  }
  function onBlur({ currentTarget }: SyntheticEvent) {
    if (!currentTarget.matches(':hover')) setOrigin('now');
  }
  const onPointerLeave = () => setOrigin('now');

  return {
    answer,
    scrolling: { ref: scroller, onScroll, onPointerEnter: hold, onFocus: hold, onPointerLeave, onBlur },
  };
}
