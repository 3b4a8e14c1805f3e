import { imageTypeIn } from './check-images.ts';
import { aligned, writeGlb } from './container.ts';
import { compressionOf, MESHOPT_EXTENSIONS } from './format.ts';
import type { ModelFile } from './read-model.ts';

type Item = Record<string, unknown> & { extensions?: Record<string, object> };

/** Whether it is a .glb that names no other file. */
export function isPacked({ isBinary, gltf }: ModelFile): boolean {
  return isBinary && [...gltf.buffers, ...gltf.images].every(({ uri }) => uri === undefined);
}

/** The model as one .glb with no URI in it. `json` is what that is to say, if not all that the file does. */
export function packed({ gltf, buffers, images, ...model }: ModelFile, json = model.json): Uint8Array<ArrayBuffer> {
  const lists = json as Partial<Record<'bufferViews' | 'images', Item[]>>;
  const pieces: Uint8Array[] = [];
  let length = 0;
  function append(bytes: Uint8Array): number {
    const start = length;
    pieces.push(bytes);
    length += aligned(bytes.length);
    return start;
  }
  const starts = buffers.map((bytes) => bytes && append(bytes));
  const moved = ({ buffer, byteOffset }: { buffer: number; byteOffset: number }) =>
    starts[buffer] === undefined ? { buffer: 1 } : { buffer: 0, byteOffset: starts[buffer] + byteOffset };

  const bufferViews = gltf.bufferViews.map((view, index): Item => {
    const item = lists.bufferViews![index]!;
    const name = MESHOPT_EXTENSIONS.find((name) => view.extensions?.[name]);
    const extensions = name && { [name]: { ...item.extensions![name], ...moved(compressionOf(view)!) } };
    return { ...item, ...moved(view), extensions };
  });
  const packedImages = images.map((bytes, index) => {
    const item = { ...lists.images![index], uri: undefined };
    if (!bytes) return item;
    const bufferView =
      gltf.images[index]!.bufferView ??
      bufferViews.push({ buffer: 0, byteOffset: append(bytes), byteLength: bytes.length }) - 1;
    return { ...item, bufferView, mimeType: imageTypeIn(bytes) };
  });
  const unpacked = gltf.buffers.filter((_, index) => !buffers[index]).map(({ byteLength }) => byteLength);
  const standIn = unpacked.length > 0 ? [{ byteLength: unpacked.reduce((a, b) => Math.max(a, b)) }] : [];
  const orNone = (list: readonly object[]) => (list.length > 0 ? list : undefined);
  return writeGlb(
    {
      ...json,
      buffers: pieces.length > 0 ? [{ byteLength: length }, ...standIn] : undefined,
      bufferViews: orNone(bufferViews),
      images: orNone(packedImages),
    },
    pieces,
  );
}
