import type { AnyTrait } from '../../core/definitions.ts';
import { slotOf } from '../../core/handle.ts';
import type { WorldState } from '../../core/state.ts';
import type { Tracker } from '../../core/storage/tracker.ts';
import type { RunContext, Runner } from '../runner.ts';
import { readsOf, writesOf } from '../system.ts';
import type { Moment } from '../tick.ts';
import type { World } from '../world.ts';
import { mergeOrders } from './share-deferred.ts';
import { type ShareResult, ShareWorld } from './share-world.ts';
import { DIFFERS, type ParallelJob, LOST, NEW } from './share.ts';

const MIN_ROWS = 4096;
/** Enough to keep this many threads busy, and few enough that calling `run` for each costs nothing. */
export const MAX_SHARES = 32;

/** One share on one thread. Thread 0 is the world's own, and times are milliseconds from the start of the jobs. */
export interface Lane {
  readonly thread: number;
  readonly system: string;
  readonly start: number;
  readonly duration: number;
}

export type RunShare = (job: ParallelJob, share: number) => ShareResult;

/** Something that can run shares elsewhere. A world without one runs them all itself, to the same end. */
export interface Threads {
  /** Whether several systems may run at once. Without, the world can be looked at between them. */
  together: boolean;
  /** Gives results by job and share. `here` runs a share on this thread. */
  run(world: World, jobs: readonly ParallelJob[], here: RunShare): { results: ShareResult[][]; lanes: Lane[] };
}

const shareWorlds = new WeakMap<WorldState, ShareWorld>();

/** Runs neighbouring parallel systems of one stage. All of them run even if one throws, as they do on threads. */
export function* runParallel(world: World, runners: readonly Runner[], context: RunContext): Generator<Moment, void> {
  const { state, threads } = world;
  if (!shareWorlds.has(state)) shareWorlds.set(state, new ShareWorld(state));
  const here: RunShare = (job, share) => {
    const { system, scope } = runners.find(({ system }) => system.name === job.system)!;
    return shareWorlds.get(state)!.run(system, scope, job, share);
  };
  let failure: unknown;
  for (const batch of threads?.together ? [runners] : runners.map((runner) => [runner])) {
    const jobs = batch.flatMap((runner) => {
      try {
        return runner.wants(state, context) ? jobOf(state, runner, context) : [];
      } catch (error) {
        failure ??= error;
        return [];
      }
    });
    // In one scope from first share to last, so that a tool which looks between scopes never sees half a job.
    const { results, lanes } = state.guard.within(batch[0]!.scope, () => {
      if (threads && jobs.some(({ shares }) => shares > 1)) return threads.run(world, jobs, here);
      const results = jobs.map((job) => Array.from({ length: job.shares }, (_, share) => here(job, share)));
      return { results, lanes: undefined };
    });
    for (const runner of batch) {
      const { name, spec } = runner.system;
      const shares = results[jobs.findIndex((job) => job.system === name)];
      const error = shares && finish(state, runner, shares);
      failure ??= error;
      yield { phase: spec.phase, system: name, lanes };
    }
  }
  if (failure !== undefined) throw failure;
}

function jobOf(
  state: WorldState,
  { system, scope }: Runner,
  { dt, tick, step, alpha, blend }: RunContext,
): ParallelJob {
  const { storage, events, observers } = state;
  const tables = storage.tables.list;
  const declared = [...readsOf(system), ...writesOf(system)];
  const traits = declared.filter((subject) => subject.kind === 'trait');
  const touched = tables.filter(({ blocks }) => traits.length === 0 || traits.some((trait) => blocks.has(trait)));
  const rows = touched.reduce((rows, { count }) => rows + count, 0);
  for (const subject of writesOf(system)) {
    if (subject.kind === 'flag') for (const table of tables) table.flagWord(storage.registry.bit(subject) >> 5);
  }
  return {
    system: system.name,
    shares: Math.max(1, Math.min(MAX_SHARES, Math.floor(rows / (system.spec.minRows ?? MIN_ROWS)))),
    time: { dt, tick, step, alpha, blend },
    events: [...new Set(declared)].flatMap((subject) =>
      subject.kind === 'event' ? [[subject.name, events.peek(subject, scope)] as const] : [],
    ),
    changes: [...scope.trackers].map(([trait, tracker]) => [trait.name, changesOf(state, trait, tracker)]),
    heeded: writesOf(system)
      .filter((subject) => observers.heedsValues(subject))
      .map(({ name }) => name),
  };
}

function changesOf({ storage }: WorldState, trait: AnyTrait, tracker: Tracker): Uint8Array {
  const marks = new Uint8Array(storage.slots.end);
  for (const { blocks, entities, count } of storage.tables.list) {
    const block = blocks.get(trait);
    for (let row = 0; row < count; row++) {
      const entity = entities[row]!;
      if (!block) marks[slotOf(entity)] = tracker.wasLost(entity) ? LOST : 0;
      else if (tracker.differs(entity, block, row))
        marks[slotOf(entity)] = tracker.isNew(entity) ? NEW | DIFFERS : DIFFERS;
    }
  }
  return marks;
}

/** Returns the first share's error, if any threw. */
function finish(state: WorldState, runner: Runner, shares: readonly ShareResult[]): unknown {
  const { scope } = runner;
  const { byName } = state.storage.registry;
  try {
    state.guard.within(scope, () => {
      mergeOrders(state, runner, shares);
      for (const name of new Set(shares.flatMap(({ asked }) => asked))) {
        const subject = byName.get(name);
        if (subject?.kind === 'trait') state.queries.trackerOf(subject, scope);
        if (subject?.kind === 'event') state.events.read(subject, scope);
      }
      const failed = shares.find(({ error }) => error !== undefined);
      if (failed) throw failed.error;
    });
  } catch (error) {
    return error;
  }
  runner.endTurn(state, 'ran');
  return undefined;
}
