import { type Fault, ProjectError } from '../../project/fault.ts';
import { formatSize, LIMITS } from '../../project/limits.ts';
import { refuseFile } from '../sources.ts';
import { checkAmounts, checkData, viewsOf } from './check-data.ts';
import { checkImages } from './check-images.ts';
import { checkLinks } from './check-links.ts';
import { type Container, openContainer } from './container.ts';
import type { Gltf } from './format.ts';
import { bytesAt, type Neighbours, quoted, type Refuse } from './uris.ts';

const MOST_FAULTS = 20;

const bytesOf = (pieces: readonly (Uint8Array | undefined)[]) =>
  pieces.reduce((sum, piece) => sum + (piece?.length ?? 0), 0);

/** A model that is whole and within the limits, with all its bytes. */
export interface ModelFile extends Container {
  /** Undefined for one that only stands for what compressed views unpack to. */
  readonly buffers: readonly (Uint8Array | undefined)[];
  readonly views: readonly Uint8Array[];
  /** Undefined for one that is never shown. */
  readonly images: readonly (Uint8Array | undefined)[];
}

/** Throws a ProjectError that names the file, the place in it and the cause. */
export function readModel(path: string, bytes: Uint8Array, neighbours: Neighbours): ModelFile {
  const container = openContainer(path, bytes);
  const { gltf, chunk } = container;
  const refuse: Refuse = (place, cause) => refuseFile(path, `${place} ${cause}.`);
  checkLinks(gltf, refuse);
  checkAmounts(gltf, refuse);
  const unshown = unshownImagesOf(gltf);
  const uris = [
    ...gltf.buffers.map(({ uri }, index) => ({ uri, place: `buffers[${index}]` })),
    ...gltf.images.flatMap(({ uri }, index) => (unshown.has(index) ? [] : { uri, place: `images[${index}]` })),
  ];
  const linked = allAt(uris, (uri, place) => bytesAt(uri, path, neighbours, (cause) => refuse(place, cause)));

  const buffers = gltf.buffers.map(({ uri, byteLength }, index) => {
    const place = `buffers[${index}]`;
    const held = uri !== undefined ? linked.get(uri) : index === 0 ? chunk : undefined;
    const file = uri === undefined || /^data:/i.test(uri) ? 'it' : quoted(uri);
    if (held && held.length < byteLength)
      refuse(place, `is cut short: ${file} has ${held.length} of its ${byteLength} bytes`);
    return held?.subarray(0, byteLength);
  });
  const views = viewsOf(gltf, buffers, refuse);
  checkData(gltf, views, refuse);

  const images = gltf.images.map(({ uri, bufferView }, index) => {
    const place = `images[${index}]`;
    if (unshown.has(index)) return undefined;
    if (bufferView !== undefined) return views[bufferView];
    return linked.get(uri ?? refuse(place, 'has neither a uri nor a bufferView'));
  });
  const size = bytesOf(buffers) + bytesOf(images.filter((_, index) => gltf.images[index]!.bufferView === undefined));
  if (size > LIMITS.fileSize)
    refuse('The buffers and images', `are ${formatSize(size)}, and the limit is ${formatSize(LIMITS.fileSize)}`);
  checkImages(gltf, images, refuse);
  return { ...container, buffers, views, images };
}

/** The bytes of each URI. Those that cannot be read are refused together, so that all the missing files are known at once. */
function allAt(uris: readonly { uri?: string; place: string }[], read: (uri: string, place: string) => Uint8Array) {
  const found = new Map<string, Uint8Array>();
  const faults: Fault[] = [];
  for (const { uri, place } of uris) {
    try {
      if (uri !== undefined && !found.has(uri)) found.set(uri, read(uri, place));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      if (faults.push(...error.faults) >= MOST_FAULTS) break;
    }
  }
  if (faults.length > 0) throw new ProjectError(faults);
  return found;
}

/** The KTX2 versions of textures that have another. */
function unshownImagesOf({ textures }: Gltf): Set<number | undefined> {
  const images = new Set(textures.map(({ extensions }) => extensions?.KHR_texture_basisu?.source));
  for (const { source } of textures) images.delete(source);
  return images;
}
