import type { Definition } from '../core/definitions.ts';
import { clone } from '../core/saving/clone.ts';
import { type Access, NO_ACCESS, READ, type Rights, Scope, WRITE } from '../core/scope.ts';
import type { WorldState } from '../core/state.ts';
import { checkFinished, readsOf, type System, type SystemContext, writesOf } from './system.ts';

export type Context = Omit<SystemContext<unknown>, 'state'>;

/** One system in one world. It outlives a change of the system's code. */
export class Runner {
  readonly scope: Scope;
  state: unknown;
  /** Set once a system that runs once has. */
  done = false;

  constructor(public system: System) {
    this.scope = new Scope('system', system.name, rightsOf(system));
    this.reset();
  }

  reset(): void {
    this.state = clone(this.system.spec.state ?? {});
    this.done = false;
  }

  /** Takes new code. Its state keeps its values. */
  replace(system: System): void {
    if (system === this.system) return;
    this.system = system;
    this.scope.rights = rightsOf(system);
    this.scope.queries.clear();
    this.fitToCode();
  }

  /** For what other code left: adds the state that this code declares, and lets it go on if it is not one to run once. */
  fitToCode(): void {
    const { state } = this;
    this.done &&= runsOnce(this.system);
    const declared = clone(this.system.spec.state ?? {});
    const plain = Object.getPrototypeOf(declared) === Object.prototype;
    this.state = plain ? { ...declared, ...(state as object) } : state;
  }

  /** Gives the system its turn, as its `when` decides. */
  run(world: WorldState, context: Context): void {
    const { spec } = this.system;
    const firstNewEvent = world.events.serial;
    const wanted = this.wants(world, context);
    if (!wanted && !spec.otherwise) return;
    world.guard.within(this.scope, () => {
      const own = { ...context, state: this.state };
      checkFinished(`System "${spec.name}"`, wanted ? spec.run(own) : spec.otherwise!(own));
    });
    this.markRun(world, firstNewEvent);
  }

  /** Asks its `when`, and counts the turn as taken or missed. */
  wants(world: WorldState, context: Context): boolean {
    const { spec } = this.system;
    const wanted =
      !spec.when || world.guard.within(this.scope, () => Boolean(spec.when!({ ...context, state: this.state })));
    if (wanted) this.done = runsOnce(this.system);
    else if (!spec.otherwise) this.skip(world);
    return wanted;
  }

  markRun(world: WorldState, firstNewEvent: number): void {
    this.scope.firstEvent = firstNewEvent;
    world.queries.markSeen(this.scope);
  }

  /** A system that misses its turn misses the events too, or they would pile up. Changes wait for it. */
  skip(world: WorldState): void {
    this.scope.cursors.clear();
    this.scope.firstEvent = world.events.serial;
  }
}

function runsOnce({ spec }: System): boolean {
  return spec.once === true || spec.phase === 'setup';
}

function rightsOf(system: System): Rights {
  const { exclusive, debug, boot, parallel } = system.spec;
  const grant = (access: Access) => (data: Definition) => [data, access] as const;
  return {
    access: exclusive ? WRITE : debug ? READ : NO_ACCESS,
    declared: new Map([...readsOf(system).map(grant(READ)), ...writesOf(system).map(grant(WRITE))]),
    locked: !exclusive,
    parallel,
    sees: boot ? 'halted' : 'booted',
  };
}
