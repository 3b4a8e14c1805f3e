import type { TypedArray } from '../../core/codec.ts';
import type { FieldSpec } from '../../core/field.ts';
import type { ReaderState } from './reading.ts';
import { roomFor, type Track } from './track.ts';
import { BLOCK_BYTES, Words } from './words.ts';

const TYPES: Record<string, FieldSpec> = {
  Float32Array: 'f32',
  Float64Array: 'f64',
  BigInt64Array: 'i64',
  Int8Array: 'i8',
  Int16Array: 'i16',
  Int32Array: 'i32',
  Uint8Array: 'u8',
  Uint8ClampedArray: 'u8',
  Uint16Array: 'u16',
  Uint32Array: 'u32',
};

/** Undefined for anything but a typed array whose numbers a field can hold. */
export function typeOfArray(array: unknown): FieldSpec | undefined {
  return ArrayBuffer.isView(array) ? TYPES[(array as TypedArray)[Symbol.toStringTag]] : undefined;
}

/** Up to this many blocks, or a quarter of all, are looked into. With more, the whole array is taken. */
const FEW_BLOCKS = 4;

/** Reads a typed array of the game's, whose index is the slot, by comparing its memory. */
export class ArrayReader {
  private readonly track: Track;
  /** The game's array has no `words` unless it starts on one. */
  private views?: { readonly of: TypedArray; readonly length: number; readonly words?: Words };

  constructor(
    private readonly reading: ReaderState,
    path: readonly string[],
    type: FieldSpec,
  ) {
    this.track = reading.addTrack('value', path, type);
  }

  read(array: TypedArray): void {
    const { track } = this;
    const length = Math.min(array.length, this.reading.slotCount);
    if (track.values.length < length || Array.isArray(track.values)) this.grow(array, length);
    const now = array as Float64Array;
    const known = track.values as Float64Array;
    const { words } = this.viewsOf(now, known);
    const inBlock = BLOCK_BYTES / array.BYTES_PER_ELEMENT;
    const blocks = words ? Math.floor(length / inBlock) : 0;
    const { listed } = track;
    const { changed } = this.reading;
    const mostBlocks = Math.max(FEW_BLOCKS, blocks >> 2);
    const changedBlocks = words?.listChanged(blocks, changed, mostBlocks) ?? 0;
    if (changedBlocks > mostBlocks) {
      known.set(now.subarray(0, length));
      return track.note([], Infinity);
    }

    let count = 0;
    const take = (start: number, end: number) => {
      for (let slot = start; slot < end; slot++) {
        if (Object.is(now[slot], known[slot])) continue;
        known[slot] = now[slot]!;
        listed[count++] = slot;
      }
    };
    for (let at = 0; at < changedBlocks; at++) {
      take(changed[at]! * inBlock, (changed[at]! + 1) * inBlock);
      // A NaN that is copied as a number may come out with other bits, and its block would then differ for ever.
      words!.copy(changed[at]!);
    }
    take(blocks * inBlock, length);
    track.note(listed, count);
  }

  private viewsOf(array: TypedArray, known: TypedArray) {
    if (this.views?.of !== array || this.views.length !== array.length) {
      const words = array.byteOffset % 8 === 0 ? new Words(array, known) : undefined;
      this.views = { of: array, length: array.length, words };
    }
    return this.views;
  }

  /** The new slots start as zeros, which the tape has to be told. */
  private grow(array: TypedArray, length: number): void {
    const { track } = this;
    const grown = new (array.constructor as Float64ArrayConstructor)(roomFor(length));
    grown.set(track.values as Float64Array);
    track.reshape(grown);
    track.note([], Infinity);
    this.views = undefined;
  }
}
