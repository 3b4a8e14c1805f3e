import { FRAME_SECONDS } from '../schedule/clock.ts';

/** Milliseconds of ticking, after which the host turns to its messages. */
const BUDGET = 12;
/** How far the world may fall behind the wall clock before the debt is dropped, in milliseconds. */
const MOST_DEBT = 100;
/** How long `behind` stays on after that, in milliseconds. */
const WARNING_TIME = 1000;

/** Calls `tick` in time with the wall clock, and `frame` after each run of ticks. */
export class Ticker {
  speed = 1;
  private timer?: ReturnType<typeof setTimeout>;
  /** Open while it plays. A tick that is already due comes by a message, since nested timers wait at least 4 ms. */
  private channel?: MessageChannel;
  private due = 0;
  private droppedAt = -Infinity;

  constructor(
    private readonly tick: () => void,
    private readonly frame: () => void,
  ) {}

  get playing(): boolean {
    return this.channel !== undefined;
  }

  get behind(): boolean {
    return this.playing && performance.now() - this.droppedAt < WARNING_TIME;
  }

  start(): void {
    this.stop();
    this.due = performance.now();
    this.channel = new MessageChannel();
    // A timer that a message sets is not nested, and lets the host's other messages in first.
    this.channel.port1.onmessage = () => (this.timer = setTimeout(this.run));
    this.timer = setTimeout(this.run);
  }

  stop(): void {
    clearTimeout(this.timer);
    if (this.channel) this.channel.port1.onmessage = null;
    this.channel?.port1.close();
    this.channel = undefined;
  }

  private readonly run = () => {
    const started = performance.now();
    let now = started;
    while (this.playing && this.due <= now && now - started < BUDGET) {
      this.tick();
      this.due += (FRAME_SECONDS * 1000) / this.speed;
      now = performance.now();
    }
    if (now - this.due > MOST_DEBT) this.due = this.droppedAt = now;
    this.frame();
    const wait = Math.ceil(this.due - performance.now());
    if (wait <= 0) this.channel?.port2.postMessage(null);
    else if (this.playing) this.timer = setTimeout(this.run, wait);
  };
}
