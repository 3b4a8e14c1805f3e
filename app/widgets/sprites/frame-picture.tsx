import { useLayoutEffect, useRef } from 'react';
import { type SpriteCell, type SheetFrame, wholeSizeOf } from '../../../engine/interchange/sheets/sheet.ts';

/** A longer side is drawn smaller, to spare memory. */
const MOST_PIXELS = 4096;

interface FramePictureProps {
  image: HTMLImageElement;
  /** One of another image is left blank. */
  frame: SpriteCell & Partial<SheetFrame>;
}

export function FramePicture({ image, frame }: FramePictureProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { x, y, width, height, trim, image: other } = frame;
  const whole = wholeSizeOf(frame);
  const scale = Math.min(1, MOST_PIXELS / Math.max(whole.width, whole.height));
  const { left = 0, top = 0 } = trim ?? {};
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.reset();
    context.scale(scale, scale);
    if (!other) context.drawImage(image, x, y, width, height, left, top, width, height);
  }, [image, x, y, width, height, left, top, other, scale, whole.width, whole.height]);
  const side = (length: number) => Math.max(1, Math.round(length * scale));
  return <canvas ref={canvas} width={side(whole.width)} height={side(whole.height)} title={other || undefined} />;
}
