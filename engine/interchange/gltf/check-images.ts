import { formatCount, LIMITS } from '../../project/limits.ts';
import { sizeOfImage } from '../assets/image-size.ts';
import { causeOf } from '../assets/images.ts';
import type { Gltf } from './format.ts';
import { quoted, type Refuse } from './uris.ts';

const SIGNATURES = [
  ['image/png', /^.PNG/s],
  ['image/jpeg', /^\xff\xd8/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftyp/s],
] as const;

/** Undefined for a kind that no texture may be. */
export function imageTypeIn(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** Refuses a model whose images are damaged or too large. Those that are undefined are never shown. */
export function checkImages(gltf: Gltf, images: readonly (Uint8Array | undefined)[], refuse: Refuse): void {
  let pixels = 0;
  images.forEach((bytes, index) => {
    if (!bytes) return;
    const { uri } = gltf.images[index]!;
    const place = `images[${index}]${uri === undefined || /^data:/i.test(uri) ? '' : `, ${quoted(uri)},`}`;
    if (!imageTypeIn(bytes)) refuse(place, 'is damaged, or is not PNG, JPEG, WebP or AVIF');
    const { width, height } = sizeOf(bytes, (cause) => refuse(place, `cannot be read, as ${cause}`));
    if (Math.max(width, height) > LIMITS.textureSide) {
      const size = `${formatCount(width)} by ${formatCount(height)} pixels`;
      refuse(place, `has ${size}, and the limit is ${formatCount(LIMITS.textureSide)} to a side`);
    }
    pixels += width * height;
  });
  if (pixels > LIMITS.modelPixels)
    refuse('The images', `have ${formatCount(pixels)} pixels, and the limit is ${formatCount(LIMITS.modelPixels)}`);
}

function sizeOf(bytes: Uint8Array, refuse: (cause: string) => never) {
  let size;
  try {
    size = sizeOfImage(bytes);
  } catch (error) {
    refuse(causeOf(error));
  }
  return size?.width && size.height ? size : refuse('it has no size');
}
