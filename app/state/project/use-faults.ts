import { useMemo } from 'react';
import type { Fault } from '../../../engine/project/fault.ts';
import { useWorld } from '../world/world.ts';

/** All that is wrong with the world now: what holds it back, paused it or shut it down. The list changes only when they do. */
export function useFaults(): readonly Fault[] {
  // Each status brings fresh objects, so they are compared as text.
  const text = useWorld(({ status, health }) => {
    const stopper = health.state === 'failed' ? health.fault : status.error;
    return JSON.stringify(stopper ? [...status.faults, stopper] : status.faults);
  });
  return useMemo(() => JSON.parse(text), [text]);
}
