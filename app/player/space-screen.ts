import { UsageError } from '../../engine/core/errors.ts';
import type { Point, Size } from '../../engine/frame/frame.ts';
import type { SpaceFrame } from '../../engine/frame/space/space-frame.ts';
import { sphereAround } from '../render/space/bodies.ts';
import { activeCameraOf, type Eye, eyeOf } from '../render/space/game-camera.ts';
import { AXES, Lens } from '../render/space/lens.ts';
import { eyeOfOrbit, framing } from '../render/space/orbit.ts';
import { SpaceRenderer } from '../render/space/space-renderer.ts';
import { HOME } from '../render/space/viewpoints.ts';
import type { Sprites } from '../render/sprites.ts';
import { type Extent, Framing, middleOf, spansOf } from './framing.ts';
import { type Screen, sizeOf } from './screen.ts';

export class SpaceScreen implements Screen<SpaceFrame> {
  readonly #renderer: SpaceRenderer;
  readonly #framing: Framing;
  #lens?: Lens;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    sprites: Sprites,
  ) {
    try {
      this.#renderer = new SpaceRenderer(canvas, sprites);
    } catch (cause) {
      throw new UsageError('This game needs WebGL 2, which this browser does not give.', { cause });
    }
    this.#framing = new Framing(sprites.onDecoded);
  }

  draw(frame: SpaceFrame): string[] {
    const size = sizeOf(this.canvas);
    const camera = activeCameraOf(frame);
    if (camera) this.#renderer.pose(frame);
    else this.#framing.follow(() => this.#extentOf(frame));
    const eye = camera ? eyeOf(frame, camera, size.width / size.height) : this.#framed(size);
    this.#lens = new Lens(eye, size);
    return this.#renderer.draw(frame, eye, { ...size, pixelRatio: devicePixelRatio });
  }

  pointAt(point: Point): Point | undefined {
    const ground = this.#lens?.onPlane(point, HOME.target, AXES[1]);
    return ground && { x: ground.x, y: ground.z };
  }

  close(): void {
    this.#renderer.close();
  }

  async #extentOf(frame: SpaceFrame): Promise<Extent | undefined> {
    const sphere = sphereAround(frame, () => true, await this.#renderer.measure(frame));
    return sphere && [sphere.x, sphere.y, sphere.z].map((middle) => [middle - sphere.radius, middle + sphere.radius]);
  }

  #framed(size: Size): Eye {
    const { shown } = this.#framing;
    if (!shown) return eyeOfOrbit(HOME, size);
    const [x, y, z] = middleOf(shown) as [number, number, number];
    return eyeOfOrbit(framing(HOME, { x, y, z, radius: Math.max(...spansOf(shown)) / 2 }, size), size);
  }
}
