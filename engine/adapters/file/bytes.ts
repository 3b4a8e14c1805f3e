import { UsageError } from '../../core/errors.ts';
import { dataViewOf } from '../../core/data-view.ts';

/** Says that a file is not as it was written. */
export function damaged(problem: string): never {
  throw new UsageError(`The recording is damaged: ${problem}.`);
}

/** Collects bytes until they are taken. Whole numbers take seven bits to a byte, the lowest first. */
export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(1024);
  private view = new DataView(this.bytes.buffer);

  count(value: number): void {
    this.makeRoom(8);
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) this.bytes[this.length++] = 128 | (rest % 128);
    this.bytes[this.length++] = rest;
  }

  float(value: number): void {
    this.makeRoom(8);
    this.view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  raw({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.makeRoom(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), this.length);
    this.length += byteLength;
  }

  /** As JSON, which unlike plain UTF-8 keeps half a surrogate pair. */
  json(value: unknown): void {
    const bytes = new TextEncoder().encode(JSON.stringify(value));
    this.count(bytes.length);
    this.raw(bytes);
  }

  take(): Uint8Array<ArrayBuffer> {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + more));
    grown.set(this.bytes);
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }
}

/** Reads what a ByteWriter wrote, and throws a UsageError rather than read past the end. */
export class ByteReader {
  private at = 0;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();

  constructor(private readonly bytes: Uint8Array) {
    this.view = dataViewOf(bytes);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  count(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 49; scale *= 128) {
      const byte = this.bytes[this.pass(1)]!;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return damaged('a number has no end');
  }

  /** How many things follow, each of which takes a byte at least. */
  length(): number {
    const length = this.count();
    return length <= this.left ? length : damaged('it ends too soon');
  }

  float(): number {
    return this.view.getFloat64(this.pass(8), true);
  }

  raw(length: number): Uint8Array {
    return this.bytes.subarray(this.pass(length), this.at);
  }

  json(): unknown {
    const text = this.decoder.decode(this.raw(this.count()));
    try {
      return JSON.parse(text);
    } catch {
      return damaged('a text cannot be read');
    }
  }

  /** Gives where the bytes that it passes start. */
  private pass(length: number): number {
    if (length > this.left) damaged('it ends too soon');
    this.at += length;
    return this.at - length;
  }
}
