import { ImageOff } from 'lucide-react';
import { memo, useEffect, useState } from 'react';
import { decodeImage } from '../../render/images.ts';
import styles from './pictures.module.css';

interface ImageAsset {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Undefined while it is being decoded, and an Error if it cannot be. */
export function useImage({ path, content }: ImageAsset): HTMLImageElement | Error | undefined {
  const [decoded, setDecoded] = useState<{ content: ImageAsset['content']; image: HTMLImageElement | Error }>();
  useEffect(() => {
    let isCurrent = true;
    // Rows that only scroll past are not decoded.
    const timer = setTimeout(async () => {
      const image = await decodeImage(path, content).catch((error: Error) => error);
      if (isCurrent) setDecoded({ content, image });
    }, 30);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, content]);
  return decoded?.content === content ? decoded.image : undefined;
}

function paint(canvas: HTMLCanvasElement, image: HTMLImageElement): void {
  const context = canvas.getContext('2d')!;
  const scale = canvas.width / Math.max(image.naturalWidth, image.naturalHeight);
  const width = Math.max(1, image.naturalWidth * scale);
  const height = Math.max(1, image.naturalHeight * scale);
  context.clearRect(0, 0, canvas.width, canvas.height);
  // Enlarged pixel art stays crisp.
  context.imageSmoothingEnabled = scale < 2;
  context.imageSmoothingQuality = 'medium';
  context.drawImage(image, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
}

/** An image in a square of `size` CSS pixels. */
export function DecodedPicture({ image, size }: { image: HTMLImageElement | undefined; size: number }) {
  const pixels = Math.round(size * devicePixelRatio);
  return (
    <canvas
      aria-hidden
      className={styles.image}
      width={pixels}
      height={pixels}
      style={{ width: size, height: size }}
      ref={(canvas) => {
        if (canvas && image) paint(canvas, image);
      }}
    />
  );
}

export const ImagePicture = memo(function ImagePicture({ size, ...asset }: ImageAsset & { size: number }) {
  const image = useImage(asset);
  if (image instanceof Error) return <ImageOff color="var(--danger)" aria-label="Cannot be shown" />;
  return <DecodedPicture image={image} size={size} />;
});
