// A play is all that a game's page keeps of what happened: the input, from which the editor runs it all again.
import { ValueError } from '../../core/errors.ts';
import { seal, unseal } from '../../core/saving/envelope.ts';
import type { InputValues } from '../actions.ts';

const FORMAT = { key: 'orreryPlay', version: 1, noun: 'recording' };
/** A change is four numbers: the ticks before it, the index of its keys, and the pointer's x and y. */
const CHANGE_LENGTH = 4;
const BLOCK_LENGTH = 1024 * CHANGE_LENGTH;

/** What Input was set to after so many ticks. */
export interface InputChange extends InputValues {
  readonly after: number;
}

export interface Play {
  readonly ticks: number;
  /** Of the world after them. */
  readonly hash: string;
  readonly changes: readonly InputChange[];
}

interface Stored extends Omit<Play, 'changes'> {
  readonly keys: readonly Pick<InputValues, 'held' | 'pressed'>[];
  readonly changes: readonly number[];
}

/** Notes each change of a world's Input. It grows only as the player acts, by 16 bytes for each. */
export class InputLog {
  private readonly keys = new Map<string, number>();
  /** Each has the same bytes as whole numbers and as floats. */
  private readonly blocks: { readonly whole: Uint32Array; readonly floats: Float32Array }[] = [];
  private length = 0;

  add(after: number, { held, pressed, x, y }: InputValues): void {
    const text = JSON.stringify({ held, pressed });
    if (!this.keys.has(text)) this.keys.set(text, this.keys.size);
    const at = this.length % BLOCK_LENGTH;
    if (at === 0) {
      const whole = new Uint32Array(BLOCK_LENGTH);
      this.blocks.push({ whole, floats: new Float32Array(whole.buffer) });
    }
    const { whole, floats } = this.blocks.at(-1)!;
    whole.set([after, this.keys.get(text)!], at);
    floats.set([x, y], at + 2);
    this.length += CHANGE_LENGTH;
  }

  write(ticks: number, hash: string): string {
    const keys = [...this.keys.keys()].map((text) => JSON.parse(text) as Stored['keys'][number]);
    const changes = Array.from({ length: this.length }, (_, at) => {
      const { whole, floats } = this.blocks[Math.floor(at / BLOCK_LENGTH)]!;
      return (at % CHANGE_LENGTH < 2 ? whole : floats)[at % BLOCK_LENGTH]!;
    });
    return seal(FORMAT, { ticks, hash, keys, changes } satisfies Stored);
  }
}

/** Throws a UsageError if the text is not a whole play. */
export function readPlay(text: string): Play {
  return unseal(FORMAT, text, ({ ticks, hash, keys, changes }: Stored) => {
    if (!Number.isSafeInteger(ticks) || ticks < 0) throw new ValueError('has no ticks.');
    const read = Array.from({ length: changes.length / CHANGE_LENGTH }, (_, index) => {
      const [after, which, x, y] = changes.slice(index * CHANGE_LENGTH, (index + 1) * CHANGE_LENGTH);
      const { held, pressed } = keys[which!]!;
      return { after: after!, held, pressed, x: x!, y: y! };
    });
    return { ticks, hash, changes: read };
  });
}

/** A play's changes by the ticks before each. Where the play ends, all keys are let go. */
export function inputIn(play: string): Map<number, InputChange> {
  const { ticks, changes } = readPlay(play);
  const last = changes.at(-1);
  const release = last ? [{ ...last, after: ticks, held: [], pressed: [] }] : [];
  return new Map([...changes, ...release].map((change) => [change.after, change]));
}
