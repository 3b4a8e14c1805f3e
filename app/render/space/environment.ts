import {
  Color,
  DataTexture,
  DataUtils,
  EquirectangularReflectionMapping,
  HalfFloatType,
  HemisphereLight,
  LinearFilter,
  Matrix4,
  PMREMGenerator,
  RGBAFormat,
  type Scene,
  SRGBColorSpace,
  Texture,
  type WebGLRenderer,
} from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import type { SpaceFrame, SpaceLight } from '../../../engine/frame/space/space-frame.ts';
import { checkImageSize } from '../../../engine/interchange/assets/pixels.ts';
import type { Sprites } from '../sprites.ts';
import { matrixAt } from './bodies.ts';
import type { Drawn } from './drawn.ts';
import { Kept } from './kept.ts';
import type { ReportProblem } from './textures.ts';
import { isHdr } from '../images.ts';

interface Surroundings {
  /** What it was made from. */
  readonly source?: unknown;
  readonly texture?: Texture;
  readonly problem?: string;
  dispose?(): void;
}

/** So that the default intensity of a light leaves a panorama as bright as it was taken. */
const USUAL_INTENSITY = 3;
/** Together with the default lamp, it leaves the sides of a white box short of white, and unlike each other. */
const ROOM_INTENSITY = 0.35;
/** As bright as that room. */
const GLOW = { above: 0xffffff, below: 0x909090, intensity: 1.5 };

const isMetal = ({ mesh }: Drawn) =>
  [mesh.material].flat().some((material) => 'metalness' in material && material.metalness !== 0);

/**
 * The light that comes from all around: the first environment's, or in a world with no light at all a plain glow. Metal
 * needs something to mirror, and gets a room in its place, which takes seconds to make where there is no GPU.
 */
export class Environment {
  readonly glow = new HemisphereLight(GLOW.above, GLOW.below, GLOW.intensity);
  readonly #kept = new Kept<Surroundings>((each) => (each.dispose ? each.dispose() : each.texture?.dispose()));

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly sprites: Sprites,
  ) {}

  /** Sets the scene's environment, and its background if that is to show it. */
  update(scene: Scene, frame: SpaceFrame, drawn: readonly Drawn[], report: ReportProblem): void {
    const light = frame.lights.find(({ kind }) => kind === 'environment');
    const isUnlit = frame.lights.length === 0;
    const hasRoom = isUnlit && drawn.some(isMetal);
    this.glow.visible = isUnlit && !hasRoom;
    const { texture, problem } =
      (light ? this.#of(light, report) : hasRoom && this.#kept.get('room', () => this.#room())) || {};
    if (problem) report(problem);
    scene.environment = texture ?? null;
    scene.environmentIntensity = scene.backgroundIntensity = light ? light.intensity / USUAL_INTENSITY : ROOM_INTENSITY;
    const matrix = new Matrix4();
    if (light) matrix.extractRotation(matrixAt(frame, light.index));
    scene.backgroundRotation.copy(scene.environmentRotation.setFromRotationMatrix(matrix));
    if (light?.backdrop && texture) scene.background = texture;
    this.#kept.sweep();
  }

  clear(): void {
    this.#kept.clear();
  }

  #of({ image, color }: SpaceLight, report: ReportProblem): Surroundings | undefined {
    if (image === '') return this.#kept.get(`sky ${color}`, () => ({ texture: skyOf(new Color(color >>> 8)) }));
    const content = this.sprites.read(image);
    const source = isHdr(image) && content ? content : this.sprites.get(image, 0xffffffff, report);
    const make = (): Surroundings => {
      if (source instanceof Uint8Array) return { source, ...readHdr(image, source) };
      return { source, texture: panorama(Object.assign(new Texture(source), { colorSpace: SRGBColorSpace })) };
    };
    return source ? this.#kept.get(`image ${image}`, make, (kept) => kept.source !== source) : undefined;
  }

  #room(): Surroundings {
    const room = new RoomEnvironment();
    const generator = new PMREMGenerator(this.renderer);
    const target = generator.fromScene(room, 0.04, 0.1, 100, { size: 64 });
    room.dispose();
    generator.dispose();
    return { texture: target.texture, dispose: () => target.dispose() };
  }
}

function panorama(texture: Texture): Texture {
  return Object.assign(texture, {
    mapping: EquirectangularReflectionMapping,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    generateMipmaps: false,
    needsUpdate: true,
  });
}

function readHdr(path: string, bytes: Uint8Array): Surroundings {
  try {
    const [, height = 0, width = 0] =
      /-Y (\d+) \+X (\d+)/.exec(new TextDecoder().decode(bytes.subarray(0, 4096))) ?? [];
    checkImageSize({ width: Number(width), height: Number(height) });
    const read = new HDRLoader().parse(bytes.slice().buffer);
    return {
      texture: panorama(
        Object.assign(new DataTexture(read.data, read.width, read.height, RGBAFormat, HalfFloatType), { flipY: true }),
      ),
    };
  } catch (error) {
    return { problem: `${path} cannot be read as a Radiance panorama: ${(error as Error).message}` };
  }
}

const SKY = { width: 128, height: 64 };

/** The colour overhead, paler at the horizon, and dark below. */
function skyOf(zenith: Color): Texture {
  const { width, height } = SKY;
  const horizon = zenith.clone().lerp(new Color(1, 1, 1).multiplyScalar(Math.max(zenith.r, zenith.g, zenith.b)), 0.6);
  const ground = horizon.clone().multiplyScalar(0.2);
  const pixels = new Uint16Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const up = (2 * (row + 0.5)) / height - 1;
    const { r, g, b } = horizon.clone().lerp(up > 0 ? zenith : ground, 1 - (1 - Math.abs(up)) ** 4);
    const pixel = [r, g, b, 1].map(DataUtils.toHalfFloat);
    for (let column = 0; column < width; column++) pixels.set(pixel, (row * width + column) * 4);
  }
  return panorama(new DataTexture(pixels, width, height, RGBAFormat, HalfFloatType));
}
