import type { Definition, Event } from '../core/definitions.ts';
import { clone } from '../core/saving/clone.ts';
import { type Access, NO_ACCESS, READ, type Rights, Scope, WRITE } from '../core/scope.ts';
import type { WorldState } from '../core/state.ts';
import { addMembers, type MemberPath, missingMembers } from './system-state.ts';
import { checkFinished, readsOf, type System, type SystemContext, writesOf } from './system.ts';

export type RunContext = Omit<SystemContext<unknown>, 'state'>;

/** How a system's turn went: `run` finished, `otherwise` did, or neither was called. */
type Outcome = 'ran' | 'otherwise' | 'missed';

/** One system in one world. It outlives a change of the system's code. */
export class Runner {
  readonly scope: Scope;
  state: unknown;
  /** Set once a system that runs once has. */
  done = false;
  /** The events that it declares it reads. */
  private awaited: readonly Event[];
  /** The event serial when its latest turn began. */
  private turnStart = 0;

  constructor(public system: System) {
    this.scope = new Scope('system', system.name, rightsOf(system));
    this.awaited = eventsReadBy(system);
    this.reset();
  }

  reset(): void {
    this.state = clone(this.system.spec.state ?? {});
    this.done = false;
  }

  /** Takes new code. Its state keeps its values. */
  replace(system: System): void {
    if (system === this.system) return;
    const deleted = this.deletedMembers();
    this.system = system;
    this.awaited = eventsReadBy(system);
    this.scope.rights = rightsOf(system);
    this.scope.queries.clear();
    this.scope.loops.clear();
    this.fitToCode(deleted);
  }

  /** What its code declares in `state`, and has deleted since. */
  deletedMembers(): MemberPath[] {
    return missingMembers(this.system.spec.state, this.state);
  }

  /** For what other code left: adds the state that this code declares, and lets it go on if it is not one to run once. */
  fitToCode(deleted: readonly MemberPath[] = []): void {
    const { scope, system } = this;
    this.done &&= runsOnce(system);
    addMembers(system.spec.state, this.state, deleted);
    for (const event of scope.cursors.keys()) if (!scope.may(READ, event)) scope.cursors.delete(event);
  }

  /** Gives the system its turn, as its `when` decides. */
  run(world: WorldState, context: RunContext): void {
    const { spec } = this.system;
    const wanted = this.wants(world, context);
    if (!wanted && !spec.otherwise) return;
    if (!wanted) this.scope.asked.clear();
    world.guard.within(this.scope, () => {
      const own = { ...context, state: this.state };
      checkFinished(`System "${spec.name}"`, wanted ? spec.run(own) : spec.otherwise!(own));
    });
    this.endTurn(world, wanted ? 'ran' : 'otherwise');
  }

  /** Begins a turn, and asks its `when`. The turn ends here if that leaves nothing to call. */
  wants(world: WorldState, context: RunContext): boolean {
    const { spec } = this.system;
    this.beginTurn(world);
    const wanted =
      !spec.when || world.guard.within(this.scope, () => Boolean(spec.when!({ ...context, state: this.state })));
    if (wanted) this.done = runsOnce(this.system);
    else if (!spec.otherwise) this.endTurn(world, 'missed');
    return wanted;
  }

  /** The turn of a system that is off, or has run its once. */
  skip(world: WorldState): void {
    this.beginTurn(world);
    this.endTurn(world, 'missed');
  }

  private beginTurn({ events }: WorldState): void {
    if (this.scope.given.size > 0) this.scope.given.clear();
    this.turnStart = events.serial;
  }

  /**
   * Decides what the system has now seen. Where `run` is not called it misses the events, or they would pile up, and
   * changes wait for it, unless `otherwise` has asked for them.
   */
  endTurn({ events, queries }: WorldState, outcome: Outcome): void {
    const { scope } = this;
    if (outcome === 'ran') events.passOver(scope, this.turnStart, this.awaited);
    else events.miss(scope, this.turnStart);
    if (outcome === 'missed' || scope.trackers.size === 0) return;
    queries.markSeen(scope, outcome === 'ran' ? scope.trackers.keys() : scope.asked);
  }
}

function eventsReadBy(system: System): Event[] {
  return readsOf(system).filter((definition) => definition.kind === 'event');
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
