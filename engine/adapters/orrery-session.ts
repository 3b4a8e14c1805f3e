import { ChildOf } from '../core/built-ins.ts';
import type { Action } from '../debug/actions.ts';
import { sameData } from '../debug/history/data.ts';
import { keyframeOf } from '../debug/history/keyframe.ts';
import type { Instant } from '../debug/history/segment.ts';
import type { Answers } from '../host/answers/answer-types.ts';
import type { Lacks, Status } from '../protocol/world-shapes.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { restoreSnapshot, type WorldSnapshot } from '../schedule/world-snapshot.ts';
import type { World } from '../schedule/world.ts';
import { GAME_LACKS } from './game-lacks.ts';
import { GameSession } from './game-session.ts';

const NOT_RECORDING = 'Recording is off. Switch it on in the Timeline.';
/** Milliseconds between looks at a world that the game may change without a tick. */
const LOOK_REST = 250;

/** An Orrery world in a game. Its ticks run through the debugger, which records them only if asked. */
export class OrrerySession extends GameSession {
  /** While recording: the world as the debugger last left it, and the systems that it had. */
  private left?: { readonly keyframe: WorldSnapshot; readonly schedule: Schedule };

  constructor(world: World) {
    super(world);
    this.follow(false);
  }

  protected get lacks(): Lacks {
    const hasFamilies = this.world.state.storage.registry.traits.has(ChildOf);
    return {
      ...GAME_LACKS,
      ...(!this.history && { history: NOT_RECORDING, 'who-wrote': NOT_RECORDING }),
      ...(!hasFamilies && { reparent: 'This game does not use ChildOf.' }),
    };
  }

  override get status(): Status {
    return { ...super.status, recording: this.history !== undefined, elsewhere: this.world.scene() || undefined };
  }

  override ownAnswers(): Partial<Answers> {
    return { ...super.ownAnswers(), setRecording: ({ on }) => this.record(on) };
  }

  look(): number {
    if (!this.playing) this.catchUp();
    this.revision++;
    return LOOK_REST;
  }

  override frame(seconds: number): void {
    if (this.playing) this.acting(() => super.frame(seconds));
    else if (this.running().timeline.inPast) this.catchUp();
  }

  override step(until?: 'tick' | 'moment'): void {
    this.acting(() => super.step(until));
  }

  override seek(target: Instant): void {
    this.acting(() => super.seek(target));
  }

  apply(action: Action): unknown {
    return this.acting(() => this.running().apply(action));
  }

  private record(on: boolean): void {
    if (on === (this.history !== undefined)) return;
    this.release();
    this.restart(on);
  }

  private restart(recording: boolean): void {
    this.left = undefined;
    this.follow(recording);
    this.remember();
  }

  private acting<T>(action: () => T): T {
    this.catchUp();
    try {
      return action();
    } finally {
      this.remember();
    }
  }

  private remember(): void {
    const head = this.history?.timeline.head;
    const isAtRest = head && !head.midTick;
    const { schedule } = this.world.systems;
    this.left = isAtRest ? { keyframe: keyframeOf(this.world, head.segment.start), schedule } : undefined;
  }

  /**
   * A game also changes its world between ticks, which no replay would repeat. At the present such a change starts a new
   * keyframe. In the past it is taken back, so that what is shown is what was.
   */
  private catchUp(): void {
    const { left, world } = this;
    if (!left) return;
    const { timeline } = this.running();
    if (world.systems.schedule !== left.schedule || world.clock.time.tick !== left.keyframe.time.tick) {
      this.log.add('warn', 'The game changed its systems or loaded another world, so the recording starts again.');
      return this.restart(true);
    }
    const keyframe = keyframeOf(world, left.keyframe);
    if (sameData(keyframe, left.keyframe)) return;
    if (timeline.inPast) return restoreSnapshot(world, left.keyframe);
    timeline.leap(left.keyframe, keyframe);
    this.left = { ...left, keyframe };
  }
}
