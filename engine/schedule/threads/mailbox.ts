import { fromPortable, toPortable } from '../../core/saving/portable.ts';

const HOLDER = 0;
const LENGTH = 1;
const MORE = 2;
const EMPTY = 0;
const CHARACTERS = 1 << 15;

/** Passes data between two threads through shared memory, a piece at a time. Both ends block. */
export class Mailbox {
  private readonly words: Int32Array;
  private readonly text: Uint16Array;

  /** The two ends are sides 1 and 2. `announce` tells the other end that a piece is there. */
  constructor(
    private readonly side: 1 | 2,
    readonly memory = new SharedArrayBuffer(16 + CHARACTERS * 2),
    private readonly announce = () => {},
  ) {
    this.words = new Int32Array(memory, 0, 3);
    this.text = new Uint16Array(memory, 16);
  }

  get hasMail(): boolean {
    return Atomics.load(this.words, HOLDER) === 3 - this.side;
  }

  send(data: unknown): void {
    const { words, text, side } = this;
    const whole = JSON.stringify(toPortable(data));
    for (let start = 0; start < whole.length; start += CHARACTERS) {
      const length = Math.min(CHARACTERS, whole.length - start);
      for (let at = 0; at < length; at++) text[at] = whole.charCodeAt(start + at);
      words[LENGTH] = length;
      words[MORE] = Number(start + length < whole.length);
      this.hand(side);
      this.announce();
      while (Atomics.load(words, HOLDER) === side) Atomics.wait(words, HOLDER, side);
    }
  }

  receive(): unknown {
    const { words, text } = this;
    let whole = '';
    for (let more = 1; more; this.hand(EMPTY)) {
      while (!this.hasMail) Atomics.wait(words, HOLDER, EMPTY);
      whole += String.fromCharCode(...text.subarray(0, words[LENGTH]));
      more = words[MORE]!;
    }
    return fromPortable(JSON.parse(whole));
  }

  private hand(holder: number): void {
    Atomics.store(this.words, HOLDER, holder);
    Atomics.notify(this.words, HOLDER);
  }
}
