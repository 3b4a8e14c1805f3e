import type { Instant } from '../../../engine/debug/history/segment.ts';
import type { ValueRef } from '../../../engine/debug/probe.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import type { Connection } from '../../connection/connection.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { showPanel } from '../ui/navigation.ts';
import { notify } from '../ui/notices.ts';
import { Throttle } from '../world/throttle.ts';
import { selectEntities } from '../entities/selection.ts';
import { createStore } from '../store.ts';
import { ask, lackOf, loaded, pause, useWorld } from '../world/world.ts';
import type { Write } from '../../../engine/debug/write-log.ts';
import type { Calls } from '../../../engine/protocol/table.ts';

/** Milliseconds between updates of the timeline while the world plays. */
const PLAYING_REST = 50;
/** A seek that leaves the world where it was brings no answer, so its target is let go after this many milliseconds. */
const SETTLE = 200;

interface Timeline {
  /** Null while the world is stopped. */
  readonly timeline: TimelineState | null;
  /** Where a seek that has yet to show is going. */
  readonly target?: Instant;
}

export const useTimeline = createStore<Timeline>('app', { timeline: null });

/** Whether there is a run to look back on. */
export const useHasRun = () => useTimeline(({ timeline }) => timeline !== null);
export const useInPast = () => useTimeline(({ timeline }) => timeline?.inPast === true);

interface Why {
  readonly view: 'who' | 'why-not' | 'despawned';
  /** What "who wrote this?" was last asked about. */
  readonly subject?: ValueRef;
  /** The change of it whose causes are on show. */
  readonly opened?: Pick<Write, 'at' | 'by'>;
}

export const useWhy = createStore<Why>('world', { view: 'who' }, ['view']);

let seeking: Promise<void> | undefined;

function settle(): void {
  if (!seeking && useTimeline.getState().target) useTimeline.setState({ target: undefined });
}

/** Keeps `useTimeline` fed, and selects the entity of each breakpoint that is hit. Returns a function that ends this. */
export function attachTimeline(connection: Connection): () => void {
  const throttle = new Throttle(() => (useWorld.getState().status.mode === 'playing' ? PLAYING_REST : 0));
  function take(timeline: TimelineState | null) {
    const known = useTimeline.getState().timeline?.hit;
    useTimeline.setState({ timeline });
    settle();
    const hit = timeline?.hit;
    if (hit?.ref !== undefined && JSON.stringify(hit) !== JSON.stringify(known)) selectEntities([hit.ref]);
  }
  const subscription = connection.watch('timeline', null, (timeline) => throttle.run(() => take(timeline)));
  return () => {
    subscription.close();
    throttle.cancel();
    useTimeline.setState({ timeline: null, target: undefined });
  };
}

/** One seek is in flight at a time, and of those asked for meanwhile only the latest is made. */
export function seek(target: Instant): Promise<void> {
  const lack = lackOf('history');
  if (lack) return Promise.resolve(void notify({ kind: 'info', text: lack }));
  commitDrafts();
  useTimeline.setState({ target });
  return (seeking ??= seekLatest().finally(() => {
    seeking = undefined;
    setTimeout(settle, SETTLE);
  }));
}

async function seekLatest(): Promise<void> {
  for (let sent: Instant | undefined; ;) {
    const { target } = useTimeline.getState();
    if (!target || target === sent) return;
    await ask('seek', (sent = target));
  }
}

export async function seekPresent(): Promise<void> {
  const { timeline } = useTimeline.getState();
  if (timeline) await seek({ tick: timeline.last });
}

export async function stepSystem(): Promise<void> {
  commitDrafts();
  await loaded();
  await ask('stepSystem', null);
}

export async function stepBack(by: 'tick' | 'system'): Promise<void> {
  commitDrafts();
  await ask('stepBack', { by });
}

export async function branchHere(): Promise<void> {
  await loaded();
  await ask('branch', null);
}

export async function chooseRun(choice: Calls['whatIf']['request']['choice']): Promise<void> {
  commitDrafts();
  await loaded();
  await ask('whatIf', { choice });
}

/** Pauses a world that has to be replayed, so that the list has the write that gave the value on show. */
export function askWho(subject: ValueRef): void {
  if (useWorld.getState().status.mode === 'playing' && !lackOf('history')) void pause();
  useWhy.setState({ view: 'who', subject, opened: undefined });
  showPanel('why');
}
