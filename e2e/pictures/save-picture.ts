import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { ROOT } from '../../scripts/places.js';

const MOST_BYTES = 80_000;

/** Writes a screenshot as WebP, at the best quality that keeps it small. `path` starts at the top of the repository. */
export async function savePicture(page: Page, png: Buffer, path: string, size?: { width: number; height: number }) {
  const encode = async ({ data, size, quality }) => {
    const blob = await (await fetch(`data:image/png;base64,${data}`)).blob();
    const resize = size && { resizeWidth: size.width, resizeHeight: size.height, resizeQuality: 'high' };
    const image = await createImageBitmap(blob, resize);
    const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
    canvas.getContext('2d')!.drawImage(image, 0, 0);
    return canvas.toDataURL('image/webp', quality).replace(/.*,/, '');
  };
  for (const quality of [0.8, 0.7, 0.6, 0.5]) {
    const bytes = Buffer.from(await page.evaluate(encode, { data: png.toString('base64'), size, quality }), 'base64');
    if (bytes.length <= MOST_BYTES) return writeFileSync(join(ROOT, path), bytes);
  }
  throw new Error(`${path} would take more than ${MOST_BYTES} bytes.`);
}
