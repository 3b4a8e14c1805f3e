import { Input } from '../../engine/core/built-ins.ts';
import { Smoothing } from '../../engine/frame/smoothing.ts';
import { Controls } from '../../engine/host/controls.ts';
import type { InputLog } from '../../engine/debug/history/play.ts';
import { FRAME_SECONDS } from '../../engine/schedule/clock.ts';
import type { World } from '../../engine/schedule/world.ts';
import { Ear } from '../../engine/frame/sounds.ts';
import type { Speaker } from './speaker.ts';

/** Ticks a world on this thread just as the editor's Play does, so that the same input gives the same world. */
export class Driver {
  readonly controls = new Controls();
  readonly smoothing = new Smoothing();
  speaker?: Speaker;
  private readonly ear = new Ear();

  constructor(
    private readonly world: World,
    private readonly log?: InputLog,
  ) {}

  tick(seconds = FRAME_SECONDS): void {
    const { world } = this;
    const since = world.eventsAtLastTick;
    const values = this.controls.take(world);
    if (values) {
      this.log?.add(world.clock.time.tick, values);
      world.set(Input, values);
    }
    this.smoothing.around(world, seconds, () => world.tick(seconds));
    this.ear.hear(world, since);
  }

  /** Plays what has come to be heard since the last time. A game that makes no sound gets no speaker. */
  sound(makeSpeaker: () => Speaker): void {
    const sounds = this.ear.take(this.world);
    if (sounds.shots.length + sounds.held.length > 0) this.speaker ??= makeSpeaker();
    this.speaker?.play(sounds);
  }
}
