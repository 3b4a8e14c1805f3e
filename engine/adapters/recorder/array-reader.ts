import type { TypedArray } from '../../core/codec.ts';
import type { FieldSpec } from '../../core/field.ts';
import type { Reading } from './reading.ts';
import { scanWords } from './scans.ts';
import { roomFor, type Track } from './track.ts';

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

/** Reads a typed array of the game's, whose index is the slot, by comparing its memory. */
export class ArrayReader {
  private readonly track: Track;
  /** The two arrays as words. */
  private views?: { readonly of: TypedArray; readonly game: Int32Array; readonly known: Int32Array };

  constructor(
    private readonly reading: Reading,
    path: readonly string[],
    type: FieldSpec,
  ) {
    this.track = reading.addTrack('value', path, type);
  }

  read(array: TypedArray): void {
    const { track, reading } = this;
    const { changed } = reading;
    const length = Math.min(array.length, reading.slotCount);
    if (track.values.length < length || Array.isArray(track.values)) this.grow(array, length);
    const known = track.values as Float64Array;
    const size = array.BYTES_PER_ELEMENT;
    const limit = track.sparseLimit;
    let count = 0;
    if (size >= 4) {
      const views = this.viewsOf(array, known);
      count = scanWords(views.game, views.known, (length * size) / 4, changed, limit);
      if (size === 8) for (let at = 0; at < count; at++) changed[at]! >>= 1;
    } else
      for (let slot = 0; slot < length && count <= limit; slot++)
        if (array[slot] !== known[slot]) changed[count++] = slot;

    if (count > limit) known.set((array as Float64Array).subarray(0, length));
    else if (size < 4) for (let at = 0; at < count; at++) known[changed[at]!] = array[changed[at]!] as number;
    else this.copyWords(count, size / 4);
    track.note(changed, count);
  }

  /** A NaN that is copied as a number may come out with other bits, and would then differ for ever. */
  private copyWords(count: number, wordsEach: number): void {
    const { game, known } = this.views!;
    for (let at = 0; at < count; at++) {
      const first = this.reading.changed[at]! * wordsEach;
      for (let word = first; word < first + wordsEach; word++) known[word] = game[word]!;
    }
  }

  private viewsOf(array: TypedArray, known: TypedArray) {
    if (this.views?.of !== array || this.views.game.byteLength !== array.byteLength) {
      const words = ({ buffer, byteOffset, byteLength }: TypedArray) =>
        new Int32Array(buffer, byteOffset, byteLength / 4);
      this.views = { of: array, game: words(array), known: words(known) };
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
