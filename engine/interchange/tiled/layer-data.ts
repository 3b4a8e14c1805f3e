import { dataViewOf } from '../../core/data-view.ts';
import { describe, UsageError } from '../../core/errors.ts';
import { isRecord } from '../../core/json.ts';
import { fromBase64 } from '../../core/saving/portable.ts';
import { formatCount } from '../../project/limits.ts';
import { unpack } from '../assets/unpack.ts';
import type { TileMapAssets } from '../tile-maps.ts';
import type { TiledLayer, TiledMap } from './format.ts';

/** Visits the cells of a tile layer that hold a tile. Throws a UsageError whose message is the cause, as a clause. */
export function eachGid(
  map: TiledMap,
  layer: TiledLayer,
  limits: TileMapAssets,
  visit: (column: number, row: number, gid: number) => void,
): void {
  const hasData =
    typeof layer.data === 'string' ? /\S/.test(layer.data) : Array.isArray(layer.data) && layer.data.length > 0;
  const chunks = layer.chunks ?? (map.infinite && !hasData ? [] : [layer]);
  if (!Array.isArray(chunks) || !chunks.every(isRecord)) throw new UsageError('its chunks are damaged');
  for (const { width, height } of chunks) limits.count(Number(width), Number(height));
  for (const { x = 0, y = 0, width, height, data } of chunks) {
    if (!Number.isInteger(x) || !Number.isInteger(y)) throw new UsageError('its chunks are damaged');
    const columns = Number(width);
    const count = columns * Number(height);
    const gids = count > 0 ? gidsOf(layer, data, count) : [];
    if (gids.length !== count) {
      throw new UsageError(
        `it has data for ${formatCount(Math.floor(gids.length))} of its ${formatCount(count)} cells`,
      );
    }
    for (let index = 0; index < count; index++) {
      const gid: unknown = gids[index];
      if (typeof gid !== 'number' || gid !== gid >>> 0) throw new UsageError(`${describe(gid)} is no tile's number`);
      if (gid !== 0) visit(Number(x) + (index % columns), Number(y) + Math.floor(index / columns), gid);
    }
  }
}

function gidsOf({ encoding, compression }: TiledLayer, data: unknown, count: number): ArrayLike<unknown> {
  if (Array.isArray(data)) return data;
  if (typeof data !== 'string') throw new UsageError('it has no data');
  if (encoding === 'csv') return fromCsv(data, count);
  if (encoding !== 'base64') throw new UsageError(`its encoding, ${describe(encoding)}, is unknown`);
  const packed = decoded(data);
  const view = dataViewOf(compression ? unpack(String(compression), packed, count * 4) : packed);
  const gids = new Uint32Array(view.byteLength >> 2);
  for (let index = 0; index < gids.length; index++) gids[index] = view.getUint32(index * 4, true);
  return gids;
}

function fromCsv(text: string, count: number): Uint32Array {
  const gids = new Uint32Array(count);
  let length = 0;
  for (let at = 0, end: number; at < text.length; at = end + 1) {
    end = text.indexOf(',', at);
    if (end < 0) end = text.length;
    const word = text.slice(at, end).trim();
    if (word === '' && end === text.length) break;
    const gid = word === '' ? NaN : Number(word);
    if (gid !== gid >>> 0) throw new UsageError(`${describe(word)} is no tile's number`);
    if (length === count) throw new UsageError(`it has data for more than its ${formatCount(count)} cells`);
    gids[length++] = gid;
  }
  return gids.subarray(0, length);
}

function decoded(text: string): Uint8Array {
  try {
    return fromBase64(text);
  } catch {
    throw new UsageError('its data is not base64');
  }
}
