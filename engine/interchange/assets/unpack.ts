// Compressed data whose size is known. Little beyond that size is ever allocated, whatever the data claims.
import { Gunzip, Unzlib } from 'fflate';
import { Decompress } from 'fzstd';
import { describe, UsageError } from '../../core/errors.ts';
import { crc32 } from '../crc32.ts';
import { dataViewOf } from '../../core/data-view.ts';

/** Deflate grows about a thousandfold at most, so one step unpacks no more than a few megabytes. */
const STEP = 4096;
const ZSTD_MAGIC = 0xfd2fb528;
/** What zstd asks for when it packs a stream, however short, at its highest usual level. */
const USUAL_WINDOW = 2 ** 23;

const TOO_LONG = 'its compressed data holds more than it should';

/** Gives just `size` bytes, or throws a UsageError whose message is the cause, as a clause. */
export function unpack(method: string, packed: Uint8Array, size: number): Uint8Array {
  if (!['zlib', 'gzip', 'zstd'].includes(method))
    throw new UsageError(`its compression, ${describe(method)}, is unknown`);
  const bytes = new Uint8Array(size);
  let length = 0;
  const take = (piece: Uint8Array) => {
    if (length + piece.length > size) throw new UsageError(TOO_LONG);
    bytes.set(piece, length);
    length += piece.length;
  };
  try {
    const isIntact = method === 'zstd' ? fromZstd(packed, size, take) : fromDeflate(method, packed, bytes, take);
    if (isIntact && length === size) return bytes;
  } catch (error) {
    if (error instanceof UsageError) throw error;
  }
  throw new UsageError('its compressed data is damaged or cut short');
}

type Take = (piece: Uint8Array) => void;

/** Returns whether the checksum is that of `bytes`, which `take` fills. */
function fromDeflate(method: string, packed: Uint8Array, bytes: Uint8Array, take: Take): boolean {
  const stream = new (method === 'zlib' ? Unzlib : Gunzip)(take);
  for (let at = 0; at < packed.length; at += STEP)
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  const view = dataViewOf(packed);
  if (method === 'zlib') return view.getUint32(packed.length - 4) === adler32(bytes);
  return view.getUint32(packed.length - 8, true) === crc32(bytes);
}

/**
 * The decoder allocates whatever window a frame asks for, and moves all of it for each block. So the data must be one frame,
 * with no larger window and no more blocks than `size` calls for. Returns whether it is whole.
 */
function fromZstd(packed: Uint8Array, size: number, take: Take): boolean {
  const view = dataViewOf(packed);
  if (view.getUint32(0, true) !== ZSTD_MAGIC) return false;
  const flags = view.getUint8(4);
  const isOneSegment = (flags & 0x20) !== 0;
  const start = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3]!;
  let at = start + [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  const stated = packed.subarray(start, at).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const window = isOneSegment ? stated : 1024 * ((1 << (view.getUint8(5) >> 3)) >>> 0);
  if (window > Math.max(size, USUAL_WINDOW)) throw new UsageError(TOO_LONG);
  for (let blocks = 1, isLast = false; !isLast; blocks++) {
    if (blocks > 256 + size / 4096) throw new UsageError(TOO_LONG);
    const header = view.getUint16(at, true) | (view.getUint8(at + 2) << 16);
    const isRun = (header & 6) === 2;
    isLast = (header & 1) === 1;
    at += 3 + (isRun ? 1 : header >> 3);
  }
  if (at + (flags & 4) !== packed.length) return false;
  new Decompress(take).push(packed, true);
  return true;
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
