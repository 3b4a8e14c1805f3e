import { own } from '../../engine/core/json.ts';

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

/** Undefined for a file that is no image. */
export function imageTypeOf(path: string): string | undefined {
  return own(IMAGE_TYPES, /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '');
}

/** Rejects if the browser cannot show it. An SVG runs no script and fetches nothing when it is shown this way. */
export async function decodeImage(path: string, content: string | Uint8Array): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([content as BlobPart], { type: imageTypeOf(path) }));
  try {
    await image.decode();
    return image;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
