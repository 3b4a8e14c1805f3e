import { flush } from '../core/change/command-buffer.ts';
import { checkSettles } from '../core/change/scene-change.ts';
import { UsageError } from '../core/errors.ts';
import { type Phase, PHASES } from './graph.ts';
import type { Runner } from './runner.ts';
import { type Lane, runParallel } from './threads/parallel.ts';
import type { Systems } from './systems.ts';
import type { World } from './world.ts';

/** A point within a tick at which it can rest: just after a system, or after deferred changes were applied. */
export interface Moment {
  readonly phase: Phase;
  /** Undefined after deferred changes. */
  readonly system?: string;
  /** What each thread did. Systems that ran at the same time have the same list. */
  readonly lanes?: readonly Lane[];
}

/**
 * One tick, a system at a time. An error ends it where it stands; whatever was deferred by then is applied at the
 * start of the next.
 */
export function* runTick(world: World, seconds: number): Generator<Moment, void> {
  const { state, clock, systems } = world;
  const { guard, events } = state;
  const { schedule, runners } = systems;
  checkAtRest(world, 'tick');
  if (schedule.loose[0]) throw schedule.loose[0];
  const steps = clock.advance(seconds);
  const { time } = clock;
  world.ticking = true;
  try {
    const scopes = events.queues.size > 0 ? [...runners.values()].map(({ scope }) => scope) : [];
    guard.outside.firstEvent = world.eventsAtLastTick;
    events.startTick(scopes, world.eventsAtLastTick);
    for (const table of state.storage.tables.list) table.dropFlagWordIfClear(0);
    const catchingUp = state.commands.length > 0 || (state.observers.any && state.observers.unannounced > 0);
    state.observers.catchUp();
    flush(state);
    if (catchingUp) yield { phase: 'setup' };

    const tick = { world, seconds, schedule, runners };
    for (const phase of PHASES) {
      const steady = phase === 'steady';
      for (let round = 0; round < (steady ? steps : 1); round++) {
        if (steady) time.step++;
        if (schedule.phases.has(phase)) yield* runPhase(tick, phase);
      }
    }
  } finally {
    world.ticking = false;
    world.eventsAtLastTick = events.serial;
  }
}

/** A tick keeps the systems that it began with. */
interface Tick extends Pick<Systems, 'schedule' | 'runners'> {
  readonly world: World;
  readonly seconds: number;
}

/** A stage that changes the scene is followed at once by the setup phase. `depth` counts the changes that led here. */
function* runPhase(run: Tick, phase: Phase, depth = 0): Generator<Moment, void> {
  const { world, seconds, schedule, runners } = run;
  const { state, clock, systems } = world;
  const dt = phase === 'steady' ? 1 / clock.steadyHz : seconds;
  const { tick, step, alpha } = clock.time;
  const context = { world, dt, tick, step, alpha, blend: clock.blend, random: state.draw };
  for (const stage of schedule.phases.get(phase)?.stages ?? []) {
    const { sceneChanges } = world;
    let parallel: Runner[] = [];
    for (const { name, spec } of stage) {
      if (!spec.parallel && parallel.length > 0) {
        yield* runParallel(world, parallel, context);
        parallel = [];
      }
      const runner = runners.get(name)!;
      if (runner.done || !systems.isOn(name) || !systems.runners.has(name)) runner.skip(state);
      else if (runner.system.spec.parallel) parallel.push(runner);
      else {
        runner.run(state, context);
        yield { phase, system: name };
      }
    }
    if (parallel.length > 0) yield* runParallel(world, parallel, context);
    if (state.commands.length > 0) {
      flush(state);
      yield { phase };
    }
    if (world.sceneChanges === sceneChanges) continue;
    checkSettles(depth);
    yield* runPhase(run, 'setup', depth + 1);
    if (phase === 'setup') return;
  }
}

/** Refuses `world[call]` from inside a tick, an observer or a query. */
export function checkAtRest({ state: { guard }, ticking }: World, call: string): void {
  if (!ticking && guard.loops === 0 && guard.scope.kind === 'outside') return;
  throw new UsageError(`world.${call} is not allowed during a tick, an observer or a query. Call it between ticks.`);
}
