import {
  ClampToEdgeWrapping,
  MirroredRepeatWrapping,
  NearestFilter,
  NearestMipmapLinearFilter,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
} from 'three';
import type { Finish } from '../../../engine/frame/space/space-frame.ts';
import type { Sprites } from '../sprites.ts';
import { Kept } from './kept.ts';

export type ReportProblem = (problem: string) => void;

const WRAPS = { repeat: RepeatWrapping, mirror: MirroredRepeatWrapping, clamp: ClampToEdgeWrapping };
const WHITE = 0xffffffff;

/** A project's images as textures. */
export class Textures {
  readonly #kept = new Kept<Texture>((texture) => texture.dispose());

  constructor(private readonly sprites: Sprites) {}

  /** Null for no path, and for an image that is being decoded or cannot be. One that `isColor` is in sRGB. */
  get(
    path: string,
    { filter, wrap, repeatX, repeatY, fromTop }: Finish['textures'] & { readonly fromTop: boolean },
    isColor: boolean,
    report: ReportProblem,
  ): Texture | null {
    const image = path ? this.sprites.get(path, WHITE, report) : undefined;
    if (!image) return null;
    const make = () => {
      const texture = new Texture(image);
      texture.flipY = !fromTop;
      texture.wrapS = texture.wrapT = WRAPS[wrap];
      texture.repeat.set(repeatX, repeatY);
      texture.anisotropy = filter === 'crisp' ? 1 : 4;
      if (filter === 'crisp')
        Object.assign(texture, { magFilter: NearestFilter, minFilter: NearestMipmapLinearFilter });
      if (isColor) texture.colorSpace = SRGBColorSpace;
      texture.needsUpdate = true;
      return texture;
    };
    const key = JSON.stringify([path, filter, wrap, repeatX, repeatY, fromTop, isColor]);
    return this.#kept.get(key, make, (texture) => texture.image !== image);
  }

  clear(): void {
    this.#kept.clear();
  }

  sweep(): void {
    this.#kept.sweep();
  }
}
