import { scaleToFit } from '../../engine/frame/camera.ts';
import type { Frame, FrameRequest, Point, Rectangle, Size } from '../../engine/frame/frame.ts';
import { areaOf, type Camera, HOME, through, toWorld, type ScreenView } from '../render/camera.ts';
import { Renderer } from '../render/renderer.ts';
import type { Sprites } from '../render/sprites.ts';
import type { FetchTileMap } from '../render/tiles/layer-pictures.ts';
import { type Extent, Framing, middleOf, spansOf } from './framing.ts';
import { type Screen, sizeOf } from './screen.ts';

/** The world is asked for this many pixels beyond a view that has no camera, since that view may be gliding. */
const OVERSCAN = 48;
/** The share of such a view that is left clear around what it takes in. */
const MARGIN = 0.04;

/** What a flat screen asks of its world, apart from frames. */
export interface FlatWorld {
  readonly tileMap: FetchTileMap;
  /** Around all that is drawn. */
  bounds(): Promise<Rectangle | null> | Rectangle | null;
}

export class FlatScreen implements Screen<Frame> {
  readonly #renderer: Renderer;
  readonly #framing: Framing;
  #view?: ScreenView;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    sprites: Sprites,
    private readonly world: FlatWorld,
  ) {
    this.#renderer = new Renderer(canvas, sprites, world.tileMap);
    this.#framing = new Framing(sprites.onDecoded);
  }

  /** What to ask the world for next. */
  get request(): FrameRequest {
    const size = sizeOf(this.canvas);
    return { area: areaOf({ ...this.#framed(size), ...size }, OVERSCAN), through: size, selected: [] };
  }

  draw(frame: Frame): string[] {
    const size = sizeOf(this.canvas);
    if (!frame.camera) this.#framing.follow(() => this.#extent());
    const camera = frame.camera ? through(frame.camera, size) : this.#framed(size);
    this.#view = { ...camera, ...size };
    return this.#renderer.draw(frame, this.#view, { pixelRatio: devicePixelRatio, asGame: true });
  }

  pointAt(point: Point): Point | undefined {
    return this.#view && toWorld(this.#view, point);
  }

  close(): void {
    this.#view = undefined;
  }

  async #extent(): Promise<Extent | undefined> {
    const bounds = await this.world.bounds();
    return bounds
      ? [
          [bounds.left, bounds.right],
          [bounds.top, bounds.bottom],
        ]
      : undefined;
  }

  #framed(size: Size): Camera {
    const { shown } = this.#framing;
    if (!shown) return HOME;
    const [x, y] = middleOf(shown);
    const [width, height] = spansOf(shown);
    return { x: x!, y: y!, zoom: scaleToFit({ width: width || 1, height: height || 1 }, size) * (1 - MARGIN) };
  }
}
