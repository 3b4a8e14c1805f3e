import { dataViewOf } from '../../core/data-view.ts';
import { UsageError } from '../../core/errors.ts';
import { LIMITS } from '../../project/limits.ts';
import { blankPixels, checkImageSize, type Pixels } from './pixels.ts';
import { unpack } from './unpack.ts';

const CHUNK = { oldPalette: 0x0004, layer: 0x2004, cel: 0x2005, palette: 0x2019 };
const LAYER_FLAG = { visible: 1, background: 8, reference: 64 };
const CEL = { raw: 0, compressed: 2 };
const FIRST_FRAME = 128;

export const isAseprite = (path: string) => /\.(ase|aseprite)$/i.test(path);

interface Layer {
  readonly isShown: boolean;
  readonly isBackground: boolean;
  readonly isPlain: boolean;
  readonly opacity: number;
}

/** The first frame, with its visible layers laid over one another. Refuses blend modes and tilemap layers. */
export function flattenAseprite(bytes: Uint8Array): Pixels {
  const head = dataViewOf(bytes);
  if (head.getUint16(4, true) !== 0xa5e0) throw new UsageError('it is damaged');
  const pixels = blankPixels({ width: head.getUint16(8, true), height: head.getUint16(10, true) });
  const step = head.getUint16(12, true) / 8;
  if (![1, 2, 4].includes(step)) throw new UsageError('it is damaged');
  const chunks = chunksOf(bytes);
  const layers = layersOf(chunks(CHUNK.layer), (head.getUint8(14) & 1) === 1);
  const palette = paletteOf(chunks(CHUNK.palette)[0], chunks(CHUNK.oldPalette)[0]);
  const orderOf = (cel: Uint8Array) => dataViewOf(cel).getUint16(0, true) + dataViewOf(cel).getInt16(9, true) * 1.0001;
  let room = 4 * LIMITS.imagePixels;
  for (const cel of chunks(CHUNK.cel).sort((a, b) => orderOf(a) - orderOf(b))) {
    const view = dataViewOf(cel);
    const layer = layers[view.getUint16(0, true)];
    const type = view.getUint16(7, true);
    if (!layer?.isShown) continue;
    if (!layer.isPlain || (type !== CEL.raw && type !== CEL.compressed)) {
      throw new UsageError('it has a blend mode or a tilemap layer, so export it as a PNG');
    }
    const size = { width: view.getUint16(16, true), height: view.getUint16(18, true) };
    checkImageSize(size);
    room -= size.width * size.height;
    if (room < 0) throw new UsageError('its layers are too large, so export it as a PNG');
    const data =
      type === CEL.raw ? cel.subarray(20) : unpack('zlib', cel.subarray(20), size.width * size.height * step);
    const colorAt = (index: number): ArrayLike<number> | undefined => {
      const first = data[index * step]!;
      if (step === 4) return data.subarray(index * 4, index * 4 + 4);
      if (step === 2) return [first, first, first, data[index * 2 + 1]!];
      return first === head.getUint8(28) && !layer.isBackground ? undefined : palette[first];
    };
    const opacity = (layer.opacity * view.getUint8(6)) / 255;
    for (let index = 0; index < size.width * size.height; index++) {
      const x = view.getInt16(2, true) + (index % size.width);
      const y = view.getInt16(4, true) + Math.floor(index / size.width);
      const color = x >= 0 && y >= 0 && x < pixels.width && y < pixels.height && colorAt(index);
      if (color) layOver(pixels.rgba, (y * pixels.width + x) * 4, color, opacity);
    }
  }
  return pixels;
}

function chunksOf(bytes: Uint8Array): (type: number) => Uint8Array[] {
  const view = dataViewOf(bytes);
  const end = FIRST_FRAME + view.getUint32(FIRST_FRAME, true);
  if (end > bytes.length) throw new UsageError('it is cut short');
  const chunks: [number, Uint8Array][] = [];
  for (let at = FIRST_FRAME + 16; at < end;) {
    const length = view.getUint32(at, true);
    if (length < 6) throw new UsageError('it is damaged');
    chunks.push([view.getUint16(at + 4, true), bytes.subarray(at + 6, at + length)]);
    at += length;
  }
  return (wanted) => chunks.filter(([type]) => type === wanted).map(([, data]) => data);
}

function layersOf(chunks: readonly Uint8Array[], hasOpacity: boolean): Layer[] {
  const shownAtDepth: boolean[] = [];
  return chunks.map(dataViewOf).map((view) => {
    const flags = view.getUint16(0, true);
    const depth = view.getUint16(4, true);
    const isVisible = (flags & (LAYER_FLAG.visible | LAYER_FLAG.reference)) === LAYER_FLAG.visible;
    shownAtDepth[depth] = isVisible && shownAtDepth[depth - 1] !== false;
    return {
      isShown: shownAtDepth[depth],
      isBackground: (flags & LAYER_FLAG.background) !== 0,
      isPlain: view.getUint16(10, true) === 0,
      opacity: hasOpacity ? view.getUint8(12) / 255 : 1,
    };
  });
}

/** A palette with no alpha may be written in the old form alone. */
function paletteOf(chunk: Uint8Array | undefined, old: Uint8Array | undefined): number[][] {
  const colors: number[][] = [];
  if (chunk) {
    const view = dataViewOf(chunk);
    const last = Math.min(view.getUint32(8, true), 255);
    for (let index = view.getUint32(4, true), at = 20; index <= last; index++) {
      colors[index] = [...chunk.subarray(at + 2, at + 6)];
      at += view.getUint8(at) & 1 ? 8 + view.getUint16(at + 6, true) : 6;
    }
  }
  for (let index = 0, at = 2; !chunk && old && at < old.length;) {
    index += old[at++]!;
    const end = index + (old[at++] || 256);
    for (; index < end; index++, at += 3) colors[index] = [...old.subarray(at, at + 3), 255];
  }
  return colors;
}

function layOver(rgba: Uint8Array, at: number, color: ArrayLike<number>, opacity: number): void {
  const over = (color[3]! / 255) * opacity;
  const under = (rgba[at + 3]! / 255) * (1 - over);
  if (!(over > 0)) return;
  for (let channel = 0; channel < 3; channel++) {
    rgba[at + channel] = Math.round((color[channel]! * over + rgba[at + channel]! * under) / (over + under));
  }
  rgba[at + 3] = Math.round((over + under) * 255);
}
