import { decodeImage } from './images.ts';

export type SpriteImage = HTMLImageElement | HTMLCanvasElement;

/** Bounds on the tinted copies that are kept of one image. A script that fades a colour would make them without end. */
const TINTS = { least: 4, most: 1024, pixels: 2 ** 23 };
const WHITE = 0xffffff;

interface Entry {
  readonly content: string | Uint8Array;
  image?: HTMLImageElement;
  /** Why it has no image. */
  problem?: string;
  readonly tints: Map<number, HTMLCanvasElement>;
}

/** Gives a project's files by their paths. */
export type ReadFile = (path: string) => string | Uint8Array | undefined;

/** A project's images, decoded as they are first drawn. */
export class Sprites {
  readonly #entries = new Map<string, Entry>();

  constructor(
    readonly read: ReadFile,
    /** Asks for the frame to be drawn again. */
    readonly onDecoded: () => void,
  ) {}

  /**
   * Undefined for an image that is not decoded yet, or that cannot be, of which `report` is told. `color` is
   * 0xRRGGBBAA; its alpha is not used.
   */
  get(path: string, color: number, report: (problem: string) => void): SpriteImage | undefined {
    const content = this.read(path);
    if (content === undefined) {
      this.#entries.delete(path);
      report(`The project has no image ${path}.`);
      return undefined;
    }
    const known = this.#entries.get(path);
    const { image, tints, problem } = known?.content === content ? known : this.#decode(path, content);
    if (problem) report(problem);
    const tint = color >>> 8;
    if (!image || tint === WHITE) return image;
    if (!tints.has(tint)) {
      const room = Math.min(TINTS.most, Math.max(TINTS.least, TINTS.pixels / (image.width * image.height)));
      if (tints.size >= room) tints.delete(tints.keys().next().value!);
      tints.set(tint, tinted(image, tint));
    }
    return tints.get(tint);
  }

  clear(): void {
    this.#entries.clear();
  }

  #decode(path: string, content: Entry['content']): Entry {
    const entry: Entry = { content, tints: new Map() };
    this.#entries.set(path, entry);
    void decodeImage(path, content)
      .then((image) => (entry.image = image))
      .catch((error: Error) => (entry.problem = error.message))
      .then(this.onDecoded);
    return entry;
  }
}

function tinted(image: HTMLImageElement, rgb: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  const context = canvas.getContext('2d')!;
  context.fillStyle = `#${rgb.toString(16).padStart(6, '0')}`;
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const operation of ['multiply', 'destination-in'] as const) {
    context.globalCompositeOperation = operation;
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
  }
  return canvas;
}
