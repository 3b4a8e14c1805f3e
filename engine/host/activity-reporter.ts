import type { Scope } from '../core/scope.ts';
import { placesOf, subjectOf } from '../project/scripts/script-faults.ts';
import { AT_REST } from '../protocol/constants.ts';
import type { Activity } from '../protocol/messages.ts';
import type { World } from '../schedule/world.ts';

/** Observers run once for each entity, so only this many of their runs between two systems are announced. */
const MOST_OBSERVER_RUNS = 20;

/** With a shared cell, a running world still sends word this often, in milliseconds, so that it does not pass for a hang. */
const PULSE = 200;

const ANY_CODE: Activity = { subject: 'A run', serial: 1 };

/**
 * Says which piece of the project's code is about to run, so that an endless loop can be named. That takes a message
 * each time, unless there is a `cell` of shared memory: an activity that was sent before is then only noted there.
 */
export class ActivityReporter {
  /** While set, nothing is announced. */
  muted = false;
  private readonly followed = new WeakSet<World>();
  private announced?: Scope | string;
  private observerRuns = 0;

  private serial = ANY_CODE.serial;
  private sentAt = 0;

  constructor(
    private readonly send: (activity: Activity | null) => void,
    private readonly cell?: Int32Array,
  ) {}

  follow(world: World): void {
    if (this.followed.has(world)) return;
    this.followed.add(world);
    let { schedule } = world.systems;
    let places = placesOf(schedule.entries);
    const activities = new Map<Scope, Activity>();
    world.state.guard.listeners.add((from, to) => {
      if (this.muted) return;
      if (to.kind === 'observer' ? this.observerRuns++ >= MOST_OBSERVER_RUNS : !this.isNews(from, to)) return;
      if (schedule !== world.systems.schedule) {
        places = placesOf((schedule = world.systems.schedule).entries);
        activities.clear();
      }
      const known = activities.get(to);
      const activity = known ?? { subject: subjectOf(to), place: places.get(to.name), serial: ++this.serial };
      if (!known) activities.set(to, activity);
      this.announce(to, activity, !known);
    });
  }

  loading(file: string): void {
    if (this.muted) return;
    const activity = { subject: `The script ${file}`, place: { file, line: 1 }, loading: true, serial: ++this.serial };
    this.announce(file, activity, true);
  }

  /** Says only that some of the project's code is about to run, which costs a long run nothing. */
  running(): void {
    if (this.announced !== ANY_CODE.subject) this.announce(ANY_CODE.subject, ANY_CODE, true);
  }

  /** Call when none of the project's code is running. A rest `betweenTicks` is only noted, if there is a cell. */
  rest(betweenTicks = false): void {
    this.observerRuns = 0;
    if (this.cell) Atomics.store(this.cell, 0, AT_REST);
    if (this.announced === undefined || (betweenTicks && this.cell)) return;
    this.send(null);
    this.announced = undefined;
  }

  /** Call between the moments of a tick, so that a slow keyframe is not blamed on the system before it. */
  pass(): void {
    if (this.cell) this.rest(true);
  }

  /** Call when the page is sent anything else, which tells it just as well that the world is alive. */
  noteMessage(): void {
    this.sentAt = performance.now();
  }

  private isNews(from: Scope, to: Scope): boolean {
    if (to.kind !== 'system') return false;
    if (from.kind === 'observer') return to !== this.announced;
    this.observerRuns = 0;
    return true;
  }

  private announce(source: Scope | string, activity: Activity, isNew: boolean): void {
    const now = performance.now();
    const isQuiet = this.cell && !isNew && this.announced !== undefined && now - this.sentAt < PULSE;
    this.announced = source;
    if (this.cell) Atomics.store(this.cell, 0, activity.serial);
    if (isQuiet) return;
    this.sentAt = now;
    this.send(activity);
  }
}
