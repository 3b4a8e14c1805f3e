import { own } from '../../engine/core/json.ts';
import { UsageError } from '../../engine/core/errors.ts';
import { checkImageSize } from '../../engine/interchange/assets/pixels.ts';

const IMAGE_TYPES = {
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  bmp: 'image/bmp',
  svg: 'image/svg+xml',
};

export const IMAGE_ENDINGS = Object.keys(IMAGE_TYPES).map((ending) => `.${ending}`);

/** A panorama that only an environment can show. */
export const isHdr = (path: string) => /\.hdr$/i.test(path);

/** Undefined for a file that is no image. */
export function imageTypeOf(path: string): string | undefined {
  return own(IMAGE_TYPES, /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '');
}

/**
 * Rejects, naming the file, if the browser cannot show it or it is too large. An SVG runs no script and fetches nothing
 * when it is shown this way.
 */
export async function decodeImage(path: string, content: string | Uint8Array): Promise<HTMLImageElement> {
  const refusal = new UsageError(`${path} is not an image that this browser can show.`);
  if (!imageTypeOf(path)) throw refusal;
  const image = new Image();
  try {
    // A browser knows the size once it has loaded, and makes room for the pixels only to decode them.
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = reject;
      image.src = URL.createObjectURL(new Blob([content as BlobPart], { type: imageTypeOf(path) }));
    });
    checkImageSize(image);
    await image.decode();
    return image;
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${path} cannot be shown: ${error.message}.`) : refusal;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
