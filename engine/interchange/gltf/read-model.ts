import { refuseFile } from '../sources.ts';
import { checkAmounts, checkData, viewsOf } from './check-data.ts';
import { checkImages } from './check-images.ts';
import { checkLinks } from './check-links.ts';
import { type Container, openContainer } from './container.ts';
import type { Gltf } from './format.ts';
import { bytesAt, type Neighbours, quoted, type Refuse } from './uris.ts';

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
  const linked = (place: string, uri: string) => bytesAt(uri, path, neighbours, (cause) => refuse(place, cause));
  checkLinks(gltf, refuse);
  checkAmounts(gltf, refuse);

  const buffers = gltf.buffers.map(({ uri, byteLength }, index) => {
    const place = `buffers[${index}]`;
    const held = uri !== undefined ? linked(place, uri) : index === 0 ? chunk : undefined;
    const file = uri === undefined || /^data:/i.test(uri) ? 'it' : quoted(uri);
    if (held && held.length < byteLength)
      refuse(place, `is cut short: ${file} has ${held.length} of its ${byteLength} bytes`);
    return held?.subarray(0, byteLength);
  });
  const views = viewsOf(gltf, buffers, refuse);
  checkData(gltf, views, refuse);

  const unshown = unshownImagesOf(gltf);
  const images = gltf.images.map(({ uri, bufferView }, index) => {
    const place = `images[${index}]`;
    if (unshown.has(index)) return undefined;
    if (bufferView !== undefined) return views[bufferView];
    return linked(place, uri ?? refuse(place, 'has neither a uri nor a bufferView'));
  });
  checkImages(gltf, images, refuse);
  return { ...container, buffers, views, images };
}

/** The KTX2 versions of textures that have another. */
function unshownImagesOf({ textures }: Gltf): Set<number | undefined> {
  const images = new Set(textures.map(({ extensions }) => extensions?.KHR_texture_basisu?.source));
  for (const { source } of textures) images.delete(source);
  return images;
}
