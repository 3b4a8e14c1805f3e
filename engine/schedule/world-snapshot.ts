import { UsageError, ValueError } from '../core/errors.ts';
import { adapt } from '../core/saving/adapt.ts';
import { clone } from '../core/saving/clone.ts';
import { seal, unseal } from '../core/saving/envelope.ts';
import { toPortable } from '../core/saving/portable.ts';
import { restore } from '../core/saving/restore.ts';
import { type Entries, snapshotOf, type StateSnapshot } from '../core/saving/snapshot.ts';
import type { Scope } from '../core/scope.ts';
import type { Keep } from '../core/storage/column.ts';
import type { Time } from './clock.ts';
import type { Runner } from './runner.ts';
import type { MemberPath } from './system-state.ts';
import type { World } from './world.ts';

const FORMAT = { key: 'orreryWorld', version: 1, noun: 'saved world' };

interface SavedSystem {
  readonly state: unknown;
  readonly done: boolean;
  /** Declared members that the system has deleted from its state, and that loading must not bring back. */
  readonly deleted?: readonly MemberPath[];
}

/** Everything that a world's future depends on, apart from its code. It can be restored any number of times. */
export interface WorldSnapshot {
  readonly state: StateSnapshot;
  readonly time: Readonly<Time>;
  readonly eventsAtLastTick: number;
  readonly systems: Entries<SavedSystem>;
  readonly off: readonly string[];
}

export function takeSnapshot(world: World, keep?: Keep): WorldSnapshot {
  const { runners, off } = world.systems;
  return {
    state: snapshotOf(world.state, scopesOf(world), keep),
    time: { ...world.clock.time },
    eventsAtLastTick: world.eventsAtLastTick,
    systems: [...runners].map(([name, runner]) => [name, saveSystem(runner)]),
    off: [...off],
  };
}

function saveSystem(runner: Runner): SavedSystem {
  const deleted = runner.deletedMembers();
  return { state: clone(runner.state), done: runner.done, ...(deleted.length > 0 && { deleted }) };
}

/** For a snapshot of this same world. A system that it does not know starts afresh. */
export function restoreSnapshot(world: World, snapshot: WorldSnapshot): void {
  restore(world.state, snapshot.state, scopesOf(world));
  world.clock.time = { ...snapshot.time };
  world.eventsAtLastTick = snapshot.eventsAtLastTick;
  world.systems.off = new Set(snapshot.off);
  const saved = new Map(snapshot.systems);
  for (const [name, runner] of world.systems.runners) {
    const system = saved.get(name);
    if (system) runner.state = clone(system.state);
    else runner.reset();
    runner.done = system?.done ?? false;
  }
}

export function saveWorld(world: World): string {
  const snapshot = takeSnapshot(world);
  checkSaveable(snapshot);
  return seal(FORMAT, snapshot);
}

/** Refuses a snapshot that holds code, and names where. */
export function checkSaveable(snapshot: WorldSnapshot): void {
  if (snapshot.state.commands.some(({ init }) => init)) {
    throw new UsageError("A deferred batch's initialiser cannot be saved. Call world.defer.flush() first.");
  }
  for (const [name, { state }] of snapshot.systems) {
    try {
      toPortable(state, ['state']);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      throw new UsageError(`System "${name}" cannot be saved: its ${error.message}`);
    }
  }
}

/** Changes nothing unless all of the saved world has a place in this one. */
export function loadWorld(world: World, text: string): void {
  unseal(FORMAT, text, (saved: WorldSnapshot) => become(world, saved));
}

function become(world: World, saved: WorldSnapshot): void {
  const { snapshot: state, losses } = adapt(saved.state, world.state.storage.registry);
  if (losses.length > 0) {
    throw new UsageError(
      `This world has no place for what was saved of ${losses.join(', ')}.\n` +
        'List each trait, flag, resource and event in the second argument of world.load, with fields that hold the saved values.',
    );
  }
  const before = takeSnapshot(world);
  try {
    transplant(world, { ...saved, state });
  } catch (error) {
    restoreSnapshot(world, before);
    throw error;
  }
}

/** Restores a snapshot that has been through `adapt`, and was taken under other code. */
export function transplant(world: World, snapshot: WorldSnapshot): void {
  restoreSnapshot(world, snapshot);
  const saved = new Map(snapshot.systems);
  for (const [name, runner] of world.systems.runners) runner.fitToCode(saved.get(name)?.deleted);
}

/** Empties a world and sets its clock back, keeping its systems and memory. Every handle is dead afterwards. */
export function resetWorld(world: World): void {
  const { storage, random, seed } = world.state;
  for (const table of storage.tables.list) table.truncate(0);
  storage.slots.releaseAll();
  random.seed(seed);
  const emptied = snapshotOf(world.state, new Map());
  const labels = { ids: [], origins: [], bySlot: new Uint32Array(0) };
  const state = { ...emptied, labels, resources: [], eventSerial: 0, events: [], commands: [], unannounced: 0 };
  const time = { tick: 0, step: 0, alpha: 0 };
  restoreSnapshot(world, { state, time, eventsAtLastTick: 0, systems: [], off: [...world.systems.off] });
  for (const block of storage.registry.resources.values()) block.reset(0, 1);
}

/** No system has the empty name, which leaves it for code outside them. */
function scopesOf({ state, systems }: World): Map<string, Scope> {
  return new Map([
    ['', state.guard.outside],
    ...[...systems.runners].map(([name, { scope }]) => [name, scope] as const),
  ]);
}
