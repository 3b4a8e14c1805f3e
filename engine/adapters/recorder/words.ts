import type { TypedArray } from '../../core/codec.ts';
import { generate } from '../../core/query/generated.ts';
import { SETTLED } from './scan.ts';

const IN_BLOCK = 8;
export const BLOCK_BYTES = 8 * IN_BLOCK;

/** Lists the blocks that differ in `changed`, and gives how many. It stops once it has found more than `most`. */
type ListChanged = (blocks: number, changed: Uint32Array, most: number) => number;

const wordsOf = ({ buffer, byteOffset, byteLength }: TypedArray) =>
  new BigInt64Array(buffer, byteOffset, byteLength >> 3);

const SAME_BLOCK = Array.from({ length: IN_BLOCK }, (_, word) => `a[(at + ${word}) | 0] === b[(at + ${word}) | 0]`);
const LOOP = `([a, b]) => (blocks, changed, most) => {
  let count = 0;
  for (let at = 0, end = blocks * ${IN_BLOCK}; at < end; at = (at + ${IN_BLOCK}) | 0) {
    if (${SAME_BLOCK.join(' && ')}) continue;
    changed[count++] = at / ${IN_BLOCK};
    if (count > most) break;
  }
  return count;
}`;

/** A game's typed array and its last known values, as blocks of 64-bit words, which V8 compares as plain words. */
export class Words {
  private readonly game: BigInt64Array;
  private readonly known: BigInt64Array;
  private readings = 0;
  /** With the two arrays built into it, once they have lasted. */
  private ownLoop?: ListChanged;

  constructor(game: TypedArray, known: TypedArray) {
    this.game = wordsOf(game);
    this.known = wordsOf(known);
  }

  listChanged(blocks: number, changed: Uint32Array, most: number): number {
    const { game, known } = this;
    if (++this.readings === SETTLED) this.ownLoop = generate<ListChanged>(LOOP, [game, known]);
    if (this.ownLoop) return this.ownLoop(blocks, changed, most);
    let count = 0;
    for (let block = 0; block < blocks && count <= most; block++) {
      const end = (block + 1) * IN_BLOCK;
      let at = block * IN_BLOCK;
      while (at < end && game[at] === known[at]) at++;
      if (at < end) changed[count++] = block;
    }
    return count;
  }

  copy(block: number): void {
    for (let at = block * IN_BLOCK; at < (block + 1) * IN_BLOCK; at++) this.known[at] = this.game[at]!;
  }
}
