import { describe, UsageError } from '../../core/errors.ts';
import type { Adapter, GameSystems } from '../adapter.ts';
import { writeTape } from '../file/write-tape.ts';
import { later, type Timer } from '../offer.ts';
import { type SystemCall, Conductor } from './conductor.ts';
import { LiveSession } from './live-session.ts';
import { Recorder } from './recorder.ts';

/** Milliseconds for which recording goes on after an editor has left, so that its reload loses nothing. */
const GRACE = 10_000;

/** Another engine's game and its systems. They are recorded only while someone wants that, and otherwise just called. */
export class RecordedGame {
  private conductor?: Conductor;
  private readonly systems: readonly (readonly [string, (...args: unknown[]) => unknown])[];
  /** Those of the latest tick, with which the editor steps. */
  private latest: unknown[] = [];
  private stopping?: Timer;
  /** The budget in bytes, where the game has asked to be recorded with no editor too. */
  private ownBudget?: number;

  constructor(
    private readonly adapter: Adapter,
    systems: GameSystems<unknown[]>,
  ) {
    this.systems = Object.entries(systems);
  }

  tick(...args: unknown[]): void {
    this.latest = args;
    if (this.conductor) this.conductor.tick(this.calls());
    else for (const [, run] of this.systems) run(...args);
  }

  wrap<Args extends unknown[], Result>(
    name: string,
    system: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the wrapper has a `this` of its own to pass on
    const game = this;
    const wrapper = function (this: unknown, ...args: Args) {
      if (!game.conductor) return system.apply(this, args);
      return game.conductor.call({ name, system, run: () => system.apply(this, args) }) as Result | undefined;
    };
    // Some schedulers know a system by its function's name.
    return Object.defineProperty(wrapper, 'name', { value: system.name || name });
  }

  /** Records from now on, if it does not yet. */
  start(): Conductor {
    clearTimeout(this.stopping);
    if (this.conductor) return this.conductor;
    const recorder = new Recorder(this.adapter);
    for (const [name] of this.systems) recorder.tape.writers.set(name, new Set());
    return (this.conductor = new Conductor(recorder, this.calls()));
  }

  /** Records until it is stopped, whether or not an editor looks. */
  keep(budget: number): void {
    this.ownBudget = budget;
    this.start().recorder.tape.budget = budget;
  }

  /** The last seconds of the recording as a file. */
  save(name: string, seconds = Infinity): Uint8Array<ArrayBuffer> {
    const { conductor } = this;
    if (!conductor) throw new UsageError('Nothing is recorded. Give attach the option `record: true`.');
    if (!(seconds > 0)) throw new UsageError(`save takes a number of seconds above 0, not ${describe(seconds)}.`);
    conductor.catchUp();
    const { tape, problems, adapter } = conductor.recorder;
    const ticks = Math.ceil(seconds * conductor.ticksASecond);
    return writeTape({ tape, name, engine: adapter.engine, problems }, tape.lastTick - ticks);
  }

  open(): LiveSession {
    return new LiveSession(this.start());
  }

  /** For when the editor has left. */
  stopSoon(): void {
    clearTimeout(this.stopping);
    const { ownBudget } = this;
    this.stopping = later(() => (ownBudget === undefined ? this.stop() : this.keep(ownBudget)), GRACE);
  }

  stop(): void {
    clearTimeout(this.stopping);
    this.conductor?.recorder.close();
    this.conductor = undefined;
  }

  private calls(): SystemCall[] {
    return this.systems.map(([name, system], index) => ({
      name,
      system,
      run: () => system(...this.latest),
      follows: index > 0,
    }));
  }
}
