// Compressed data whose size is known. Nothing beyond that size is ever allocated, whatever the data claims.
import { Gunzip, Unzlib } from 'fflate';
import { decompress } from 'fzstd';
import { describe, UsageError } from '../../core/errors.ts';

/** Deflate grows about a thousandfold at most, so one step unpacks no more than a few megabytes. */
const STEP = 4096;

const TOO_LONG = 'its compressed data holds more than it should';
const DAMAGED = 'its compressed data is damaged or cut short';

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Gives just `size` bytes, or throws a UsageError whose message is the cause, as a clause. */
export function unpack(method: string, packed: Uint8Array, size: number): Uint8Array {
  try {
    if (method === 'zstd') return fromZstd(packed, size);
    if (method === 'zlib' || method === 'gzip') return fromDeflate(method, packed, size);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(DAMAGED);
  }
  throw new UsageError(`its compression, ${describe(method)}, is unknown`);
}

function fromDeflate(method: 'zlib' | 'gzip', packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new (method === 'zlib' ? Unzlib : Gunzip)((piece: Uint8Array) => {
    if (length + piece.length > size) throw new UsageError(TOO_LONG);
    bytes.set(piece, length);
    length += piece.length;
  });
  for (let at = 0; at < packed.length; at += STEP)
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  const view = viewOf(packed);
  const isSound =
    method === 'zlib'
      ? view.getUint32(packed.length - 4) === adler32(bytes)
      : view.getUint32(packed.length - 8, true) === crc32(bytes);
  if (length < size || !isSound) throw new UsageError(DAMAGED);
  return bytes;
}

/** The decoder does not say how much it wrote, so the last word and one beyond are marked first. */
function fromZstd(packed: Uint8Array, size: number): Uint8Array {
  checkFrame(packed, size);
  const bytes = new Uint8Array(size + 4).fill(0xff, size - 4);
  decompress(packed, bytes);
  const isMarked = (at: number) => viewOf(bytes).getInt32(at) === -1;
  if (!isMarked(size)) throw new UsageError(TOO_LONG);
  if (isMarked(size - 4)) throw new UsageError(DAMAGED);
  return bytes.subarray(0, size);
}

/** The decoder runs on past the end of its buffer. So the data must be one frame, with no more blocks than `size` needs. */
function checkFrame(packed: Uint8Array, size: number): void {
  const flags = packed[4]!;
  const isOneSegment = (flags & 0x20) !== 0;
  const sizeBytes = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  let at = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3]! + sizeBytes;
  for (let blocks = 1, isLast = false; !isLast && at < packed.length; blocks++) {
    if (blocks > 256 + size / 4096) throw new UsageError(TOO_LONG);
    const header = packed[at]! | (packed[at + 1]! << 8) | (packed[at + 2]! << 16);
    const isRun = (header & 6) === 2;
    isLast = (header & 1) === 1;
    at += 3 + (isRun ? 1 : header >> 3);
  }
  if (at + (flags & 4) !== packed.length) throw new UsageError(DAMAGED);
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let index = 0; index < bytes.length; index++) {
    low = (low + bytes[index]!) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
