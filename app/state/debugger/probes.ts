import type { Condition } from '../../../engine/debug/conditions.ts';
import type { Watch } from '../../../engine/protocol/debug-shapes.ts';
import { showPanel } from '../ui/navigation.ts';
import { createStore } from '../store.ts';

export interface Breakpoint {
  readonly condition: Condition;
  readonly enabled: boolean;
}

/** What the user keeps an eye on in the open project. */
export interface Probes {
  readonly breakpoints: readonly Breakpoint[];
  readonly watches: readonly Watch[];
}

export const NO_PROBES: Probes = { breakpoints: [], watches: [] };
export const useProbes = createStore<Probes>('app', NO_PROBES);

export type TimelineTab = 'watch' | 'breakpoints' | 'tick' | 'compare';

interface TimelineView {
  readonly tab: TimelineTab;
  /** What the form for a new breakpoint starts from, while it is open. */
  readonly draft?: { readonly path?: string; readonly query?: string };
}

export const useTimelineView = createStore<TimelineView>('app', { tab: 'watch' });

export function showTimeline(tab: TimelineTab, draft?: TimelineView['draft']): void {
  useTimelineView.setState({ tab, draft });
  showPanel('timeline');
}

/** Equal for conditions or watches that say the same, whatever the order of their members. */
export const keyOf = (probe: Condition | Watch) => JSON.stringify(probe, Object.keys(probe).sort());

/** One that is there already is enabled. */
export function addBreakpoint(condition: Condition): void {
  const { breakpoints } = useProbes.getState();
  if (breakpoints.some((other) => keyOf(other.condition) === keyOf(condition))) enableBreakpoint(condition, true);
  else useProbes.setState({ breakpoints: [...breakpoints, { condition, enabled: true }] });
  showTimeline('breakpoints');
}

export function enableBreakpoint(condition: Condition, enabled: boolean): void {
  useProbes.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.map((other) =>
      keyOf(other.condition) === keyOf(condition) ? { condition, enabled } : other,
    ),
  }));
}

export function removeBreakpoint(condition: Condition): void {
  useProbes.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.filter((other) => keyOf(other.condition) !== keyOf(condition)),
  }));
}

export function useHasBreakpoint(condition: Condition): boolean {
  const key = keyOf(condition);
  return useProbes(({ breakpoints }) => breakpoints.some((other) => other.enabled && keyOf(other.condition) === key));
}

export function addWatch(watch: Watch): void {
  const { watches } = useProbes.getState();
  if (!watches.some((other) => keyOf(other) === keyOf(watch))) useProbes.setState({ watches: [...watches, watch] });
  showTimeline('watch');
}

export function removeWatch(watch: Watch): void {
  useProbes.setState(({ watches }) => ({ watches: watches.filter((other) => keyOf(other) !== keyOf(watch)) }));
}
