import { Input } from '../../engine/core/built-ins.ts';
import { Smoothing } from '../../engine/frame/smoothing.ts';
import { Controls } from '../../engine/host/controls.ts';
import type { InputLog } from '../../engine/host/play.ts';
import { FRAME_SECONDS } from '../../engine/host/ticker.ts';
import type { World } from '../../engine/schedule/world.ts';

/** Ticks a world on this thread just as the editor's Play does, so that the same input gives the same world. */
export class Driver {
  readonly controls = new Controls();
  readonly smoothing = new Smoothing();

  constructor(
    private readonly world: World,
    private readonly log?: InputLog,
  ) {}

  /** Sets Input to what has been reported since the last time. */
  feed(): void {
    const { world } = this;
    const values = this.controls.take(world);
    if (!values) return;
    this.log?.add(world.clock.time.tick, values);
    world.set(Input, values);
  }

  tick(seconds = FRAME_SECONDS): void {
    this.feed();
    this.smoothing.around(this.world, seconds, () => this.world.tick(seconds));
  }
}
