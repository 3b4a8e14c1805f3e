// A .gltf file is JSON. A .glb file is a header and then chunks: that JSON, and perhaps one buffer.
import { decodeText } from '../../project/text/decode-text.ts';
import { parseJson, shaped } from '../read-json.ts';
import { baseName, refuseFile } from '../sources.ts';
import { EXTENSIONS, GLTF, type Gltf, HEAD } from './format.ts';
import { dataViewOf } from '../../core/data-view.ts';

const MAGIC = 0x46546c67;
const CHUNKS = { json: 0x4e4f534a, buffer: 0x004e4942 };
const HEADER = 12;
const CHUNK_HEADER = 8;

const ONLY_2 = 'Orrery reads glTF 2. Export the model again as that.';
const REMEDIES: Record<string, string> = {
  KHR_draco_mesh_compression: ' Export it without Draco compression, or with meshopt.',
  KHR_texture_basisu: ' Export it with PNG, JPEG or WebP textures.',
};

export interface Container {
  /** All that the file says. */
  readonly json: object;
  readonly gltf: Gltf;
  readonly isBinary: boolean;
  /** The buffer of a .glb. */
  readonly chunk?: Uint8Array;
}

/** Throws a ProjectError for what is not glTF 2, or needs an extension that is not supported. */
export function openContainer(path: string, bytes: Uint8Array): Container {
  const view = dataViewOf(bytes);
  const isBinary = bytes.length >= 4 && view.getUint32(0, true) === MAGIC;
  const start = new TextDecoder().decode(bytes.subarray(0, 1024));
  if (start.startsWith('version https://git-lfs'))
    refuseFile(path, 'This is a pointer of Git LFS, and not the model. Run git lfs pull.');
  if (!isBinary && !/^\s*\{/.test(start)) refuseFile(path, 'This is not a glTF model: it starts like no such file.');
  const chunks = isBinary ? chunksOf(path, view) : new Map([[CHUNKS.json, bytes]]);
  const text = chunks.get(CHUNKS.json) ?? refuseFile(path, 'The file is damaged: it has no chunk of JSON.');
  // Some programs pad it with zeros.
  const end = text.findLastIndex((byte) => byte !== 0) + 1;
  const json = parseJson(path, decodeText(text.subarray(0, end), baseName(path))) as object;
  const { asset, extensionsRequired } = shaped(path, 'a glTF model', HEAD, json);
  if (!asset.version.startsWith('2.')) refuseFile(path, `asset.version is ${JSON.stringify(asset.version)}. ${ONLY_2}`);
  for (const name of extensionsRequired.filter((name) => !EXTENSIONS.has(name))) {
    const remedy = Object.hasOwn(REMEDIES, name) ? REMEDIES[name] : '';
    refuseFile(path, `extensionsRequired has ${name}, which Orrery does not support.${remedy}`);
  }
  return { json, gltf: shaped(path, 'a glTF model', GLTF, json), isBinary, chunk: chunks.get(CHUNKS.buffer) };
}

/** The first of each type. */
function chunksOf(path: string, view: DataView): Map<number, Uint8Array> {
  const size = view.byteLength;
  if (size < HEADER) refuseFile(path, 'The file is cut short in its header.');
  if (view.getUint32(4, true) !== 2) refuseFile(path, `Its header says version ${view.getUint32(4, true)}. ${ONLY_2}`);
  const length = view.getUint32(8, true);
  if (length > size) refuseFile(path, `The file is cut short: it has ${size} of its ${length} bytes.`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER; at + CHUNK_HEADER <= length;) {
    const start = at + CHUNK_HEADER;
    const end = start + view.getUint32(at, true);
    const type = view.getUint32(at + 4, true);
    if (end > length) refuseFile(path, `The file is damaged: the chunk at byte ${at} reaches beyond its end.`);
    if (!chunks.has(type)) chunks.set(type, new Uint8Array(view.buffer, view.byteOffset + start, end - start));
    at = end;
  }
  return chunks;
}

export const aligned = (length: number) => Math.ceil(length / 4) * 4;

/** A .glb whose buffer is `pieces`, each of which starts at a multiple of 4. */
export function writeGlb(json: object, pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(JSON.stringify(json));
  const bufferLength = pieces.reduce((sum, piece) => sum + aligned(piece.length), 0);
  const textEnd = HEADER + CHUNK_HEADER + aligned(text.length);
  const bytes = new Uint8Array(textEnd + (pieces.length > 0 ? CHUNK_HEADER + bufferLength : 0));
  const view = new DataView(bytes.buffer);
  const put = (at: number, ...words: number[]) => words.forEach((word, n) => view.setUint32(at + 4 * n, word, true));
  put(0, MAGIC, 2, bytes.length, aligned(text.length), CHUNKS.json);
  bytes.fill(0x20, HEADER + CHUNK_HEADER, textEnd).set(text, HEADER + CHUNK_HEADER);
  if (pieces.length > 0) put(textEnd, bufferLength, CHUNKS.buffer);
  let at = textEnd + CHUNK_HEADER;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += aligned(piece.length);
  }
  return bytes;
}
