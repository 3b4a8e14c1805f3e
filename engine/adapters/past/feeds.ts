// The debugger's questions about the past, answered from a tape.
import type { Hit } from '../../debug/breakpoints.ts';
import type { Difference, Differences } from '../../debug/history/diff.ts';
import { probeOf } from '../../debug/probe.ts';
import { Series } from '../../debug/series.ts';
import { type Feed, orFault } from '../../host/answers/answer-types.ts';
import { Cache, cachedFeed } from '../../host/answers/cache.ts';
import { differences } from '../../host/answers/history.ts';
import { gaugeOf } from '../../host/answers/plots.ts';
import { conditionFault } from '../../host/answers/search.ts';
import { windowOf } from '../../host/answers/writes.ts';
import type { Write } from '../../debug/write-log.ts';
import type { Watch } from '../../protocol/debug-shapes.ts';
import type { Topics } from '../../protocol/table.ts';
import { takeSnapshot } from '../../schedule/world-snapshot.ts';
import { nameInData } from '../names.ts';
import { Mirror } from '../tape/mirror.ts';
import { mentionedIn } from './matches.ts';
import type { TapeSession } from './tape-session.ts';
import { writesOn } from './value-history.ts';
import { TapeWatcher } from './watcher.ts';

/** Milliseconds that a long question takes of the game's thread at a time. */
export const SLICE = 4;

/** Gives a function that keeps the last value that it made, until the key is another. */
function latest<T>(): (key: unknown, make: () => T) => T {
  let kept: { key: string; value: T } | undefined;
  return (asked, make) => {
    const key = JSON.stringify(asked);
    if (kept?.key !== key) kept = { key, value: make() };
    return kept.value;
  };
}

export function writesFeed(session: TapeSession): Feed<'writes'> {
  const cache = new Cache<Write[]>(session);
  return {
    answer(request) {
      const { tape, view, world } = session;
      const { subject } = request;
      const { fault } = orFault(() => probeOf(world.state.storage, subject));
      const writes = fault ? [] : cache.get(subject, () => writesOn(tape, view.components, subject));
      return { ...windowOf(writes, request, session.instant), progress: { done: 1, divergences: [] }, fault };
    },
  };
}

export function searchFeed(session: TapeSession): Feed<'search'> {
  const { tape } = session;
  const searches = latest<{ mirror: Mirror; watcher: TapeWatcher; from: number; to: number; hit?: Hit }>();
  function searchFor({ condition, after }: Topics['search']['request']) {
    const search = searches([condition, after], () => {
      const mirror = new Mirror(tape);
      const from = after ? tape.positionOf(after) : tape.start;
      const watcher = new TapeWatcher(mirror, [condition], session.catalogue);
      mirror.cursor.goTo(from);
      return { mirror, watcher, from, to: tape.end, hit: after ? undefined : watcher.initial() };
    });
    // While the game plays, what is recorded meanwhile is left out, or it would never end.
    if (!session.playing) search.to = tape.end;
    return search;
  }
  return {
    work(request) {
      if (request.held || conditionFault(session, request.condition)) return false;
      const search = searchFor(request);
      const { cursor } = search.mirror;
      const deadline = performance.now() + SLICE;
      const start = cursor.position;
      while (!search.hit && cursor.position < search.to && performance.now() < deadline) {
        search.hit = search.watcher.runTo(Math.max(cursor.position, tape.start - 1) + 1);
      }
      return cursor.position !== start;
    },
    answer(request) {
      const fault = conditionFault(session, request.condition);
      if (fault) return { fault, progress: { done: 0, divergences: [] } };
      const { mirror, from, to, hit } = searchFor(request);
      const done = hit || mirror.cursor.position >= to ? 1 : (mirror.cursor.position - from) / (to - from);
      return { hit, progress: { done, divergences: [] } };
    },
  };
}

/** Some watches' values at the end of every recorded tick, from the oldest on. */
class Plotter {
  readonly series: Series[];
  private readonly mirror: Mirror;
  private readonly isMentioned: (name: string) => boolean;
  /** The last tick that is plotted, and the position that was its end then. */
  private tick = -1;
  private position = -1;
  private gauges?: { shape: number; all: ReturnType<typeof gaugeOf>[] };

  constructor(
    private readonly session: TapeSession,
    private readonly watches: readonly Watch[],
  ) {
    this.series = watches.map(() => new Series());
    this.mirror = new Mirror(session.tape);
    this.isMentioned = mentionedIn(watches.map((watch) => ('query' in watch ? watch.query : watch.path)).join());
  }

  get done(): number {
    const { firstTick, lastTick } = this.session.tape;
    // The game is always a little ahead.
    return this.watches.length === 0 || lastTick - this.tick < 30
      ? 1
      : Math.max(0, this.tick - firstTick) / (lastTick - firstTick + 1);
  }

  work(): boolean {
    const { mirror, watches, session } = this;
    const { tape } = mirror;
    if (watches.length === 0 || (this.position === tape.end && this.tick === tape.lastTick)) return false;
    const deadline = performance.now() + SLICE;
    // The last one is taken again, since it may have gone on.
    let tick = Math.max(this.tick, tape.firstTick);
    for (let count = 0; tick <= tape.lastTick && (count < 2 || performance.now() < deadline); count++) {
      mirror.show((this.position = tape.positionOf({ tick })), this.isMentioned);
      if (this.gauges?.shape !== tape.shape) {
        this.gauges = { shape: tape.shape, all: watches.map((watch) => gaugeOf(watch, mirror.world, session)) };
      }
      this.gauges.all.forEach(({ value }, index) => this.series[index]!.set(tick, value?.number() ?? NaN));
      this.tick = tick++;
    }
    return true;
  }
}

export function plotsFeed(session: TapeSession): Feed<'plots'> {
  const plotters = latest<Plotter>();
  const plotterOf = (watches: readonly Watch[]) => plotters(watches, () => new Plotter(session, watches));
  return {
    work: ({ watches }) => plotterOf(watches).work(),
    answer({ watches, buckets, from = -Infinity, to = Infinity }) {
      const { series, done } = plotterOf(watches);
      const { firstTick, lastTick } = session.tape;
      const plots = watches.map((watch, index) => {
        const { value: probe, fault } = gaugeOf(watch, session.world, session);
        series[index]!.keep(firstTick, lastTick);
        const plot = series[index]!.plot(Math.max(firstTick, from), Math.min(lastTick, to), buckets);
        return { now: probe ? probe.json() : null, plot, fault };
      });
      return { plots, done };
    },
  };
}

/** Gives a function that compares two positions. Both are shown in one world, so that an entity has one handle in both. */
function comparer({ tape }: TapeSession) {
  let mirror: Mirror | undefined;
  const results = latest<Differences>();
  const snapshotAt = (position: number) => {
    (mirror ??= new Mirror(tape)).show(position);
    return takeSnapshot(mirror.world);
  };
  function compare(from: number, to: number, ref?: string): Differences {
    const { list, total } = differences(snapshotAt(from), snapshotAt(to), ref);
    const named = list.map((difference) => withName(difference, mirror!));
    if (!list.some(({ kind }) => kind === 'despawned')) return { list: named, total };
    mirror!.show(from);
    return { list: named.map((difference) => withName(difference, mirror!)), total };
  }
  return (from: number, to: number, ref?: string) => results([from, to, ref], () => compare(from, to, ref));
}

function withName(difference: Difference, { world }: Mirror): Difference {
  const entity = difference.name === undefined && world.find(difference.ref ?? '');
  const name = entity && nameInData(world.state.storage, entity);
  return name ? { ...difference, name } : difference;
}

export function comparisonFeed(session: TapeSession): Feed<'comparison'> {
  const compare = comparer(session);
  const { tape, view } = session;
  return cachedFeed(session, ({ from, to, ref }: Topics['comparison']['request']) =>
    compare(
      tape.positionOf({ tick: from }),
      to === undefined ? view.cursor.position : tape.positionOf({ tick: to }),
      ref,
    ),
  );
}

export function changesFeed(session: TapeSession): Feed<'changes'> {
  const compare = comparer(session);
  return {
    answer({ ref }) {
      const { position } = session.view.cursor;
      return session.playing || session.instant.moment === undefined ? null : compare(position - 1, position, ref);
    },
  };
}
