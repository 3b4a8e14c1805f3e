import type { AnyTrait } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import { type Entity, NONE } from '../handle.ts';
import type { Scope } from '../scope.ts';
import type { WorldState } from '../state.ts';
import { RESERVED } from '../storage/slots.ts';
import { batchOfList } from './batch.ts';
import { despawn, despawnBatch } from './despawn.ts';
import { edit, editBatch } from './edit.ts';
import { checkSettles, type SceneChange } from './scene-change.ts';
import { type Initialiser, spawn, spawnBatch } from './spawn.ts';
import type { Step } from './steps.ts';
import { isGone, targetOf } from './targets.ts';

export type CommandKind = 'spawn' | 'despawn' | 'add' | 'remove' | 'exchange' | 'scene';

export interface DeferredCommand {
  readonly kind: CommandKind;
  readonly entities: readonly Entity[];
  readonly steps: readonly Step[];
  readonly init?: Initialiser;
  readonly scene?: SceneChange;
  /** What it was made from, if a share of a parallel system deferred it. */
  readonly order?: object;
  /** The scope that it is applied in, which names who deferred it. */
  readonly scope: Scope;
}

/** How many times over observers may answer deferred changes with more of them, in one flush. */
const MAX_ROUNDS = 500_000;

/**
 * Applies all deferred changes in order, and those that they lead to. One that fails stops no other: its error is thrown
 * last. A change of scene waits for the rest, so that nothing meant for the old scene lands in the new, and the last wins.
 */
export function flush(state: WorldState): void {
  let failure: unknown;
  let leaving: DeferredCommand | undefined;
  let scenes = 0;
  const attempt = (scope: Scope, action: () => void) => {
    try {
      state.guard.within(scope, action);
    } catch (error) {
      failure ??= error;
    }
  };
  for (let round = 0; state.commands.length > 0; round++) {
    for (const command of state.commands.splice(0)) {
      state.applying = command;
      if (command.scene) leaving = command;
      else attempt(command.scope, () => apply(state, command, round));
    }
    if (!leaving || state.commands.length > 0) continue;
    const { scope, scene, entities } = leaving;
    state.applying = leaving;
    leaving = undefined;
    attempt(scope, () => {
      checkSettles(scenes++);
      state.scenes.enter(state, scene!, entities);
    });
  }
  if (failure !== undefined) throw failure;
}

function apply(state: WorldState, command: DeferredCommand, round: number): void {
  const { storage } = state;
  const { kind, entities } = command;
  const steps = command.steps.filter((step) => !aimsAtTheDead(state, step));
  const single = entities.length === 1 && !command.init ? entities[0]! : undefined;
  try {
    if (round === MAX_ROUNDS) {
      throw new UsageError(
        `The changes that "${command.scope.name}" defers keep setting off observers that defer more.`,
      );
    }
    if (kind === 'despawn') {
      if (single === undefined) despawnBatch(state, batchOfList(storage, entities));
      else despawn(state, single);
    } else if (kind !== 'spawn') {
      if (single === undefined) editBatch(state, batchOfList(storage, entities), steps);
      else if (storage.tableOf(single)) edit(state, single, steps);
    } else if (!isOrphaned(state, command.steps)) {
      const reserved = entities.filter((entity) => storage.slots.tableOf(entity) === RESERVED);
      if (single === undefined) spawnBatch(state, Float64Array.from(reserved), steps, command.init);
      else if (reserved.length > 0) spawn(state, steps, single);
    }
  } finally {
    if (kind === 'spawn') abandon(state, entities);
  }
}

function aimsAtTheDead(state: WorldState, step: Step): boolean {
  return targetOf(step) !== NONE && isGone(state, targetOf(step));
}

/** True if a new entity would have despawned with a target that has died meanwhile. */
function isOrphaned(state: WorldState, steps: readonly Step[]): boolean {
  return steps.some((step) => aimsAtTheDead(state, step) && (step.subject as AnyTrait).onTargetDespawn === 'despawn');
}

/** Gives up those of the handles that were not made into entities. */
export function abandon(state: WorldState, entities: Iterable<Entity>): void {
  for (const entity of entities) if (state.storage.slots.tableOf(entity) === RESERVED) despawn(state, entity);
}
