import { Color, NeutralToneMapping, Scene, Vector3, WebGLRenderer } from 'three';
import type { Size } from '../../../engine/frame/frame.ts';
import type { SpaceFrame } from '../../../engine/frame/space/space-frame.ts';
import type { Sprites } from '../sprites.ts';
import { Environment } from './environment.ts';
import { activeCameraOf, type Eye } from './game-camera.ts';
import type { Drawn } from './drawn.ts';
import { Instances } from './instances.ts';
import { Lights } from './lights.ts';
import { castersOf } from './models/casters.ts';
import { type ModelBounds, ModelMeshes } from './models/model-meshes.ts';
import { Textures } from './textures.ts';

/** As in the flat view. */
const BACKDROP = 0x101319;

export interface SpaceSettings extends Size {
  /** How many of the canvas's pixels make a CSS pixel. */
  readonly pixelRatio: number;
  readonly wireframe?: boolean;
  /** Called once the scene holds the frame, before it is drawn. */
  prepare?(): void;
}

/** Draws frames in three dimensions with WebGL. It knows nothing of the editor, which adds its own things to `scene`. */
export class SpaceRenderer {
  readonly scene = new Scene();
  readonly webgl: WebGLRenderer;
  readonly #textures: Textures;
  readonly #models: ModelMeshes;
  readonly #instances: Instances;
  readonly #lights = new Lights();
  readonly #environment: Environment;
  #size = '';

  /** Throws if the browser has no WebGL 2. `sprites` gives the project's files, and asks for a drawing when one is ready. */
  constructor(canvas: HTMLCanvasElement, sprites: Sprites) {
    this.webgl = new WebGLRenderer({ canvas, antialias: true });
    this.webgl.toneMapping = NeutralToneMapping;
    this.webgl.shadowMap.enabled = true;
    this.#textures = new Textures(sprites);
    this.#models = new ModelMeshes(sprites, this.#textures);
    this.#instances = new Instances(this.#textures, this.#models);
    this.#environment = new Environment(this.webgl, sprites);
    this.scene.add(this.#instances.group, this.#models.singles.group, this.#lights.group, this.#environment.glow);
  }

  /** The meshes of the latest drawing. */
  get drawn(): readonly Drawn[] {
    return this.#instances.drawn;
  }

  /** Moves a frame's entities to where the clips of models have them. Drawing does so too, but an eye is needed before. */
  pose(frame: SpaceFrame): void {
    this.#models.pose(frame);
  }

  /** Waits for a frame's models, and poses it. */
  async measure(frame: SpaceFrame): Promise<ModelBounds> {
    await this.#models.load(frame);
    this.pose(frame);
    return this.#models.measureOf(frame);
  }

  /** Returns what could not be drawn, in words. */
  draw(
    frame: SpaceFrame,
    eye: Eye,
    { width, height, pixelRatio, wireframe = false, prepare }: SpaceSettings,
  ): string[] {
    const { webgl, scene } = this;
    if (width === 0 || height === 0) return [];
    // Setting a canvas's size clears and allocates it, even where that is the size that it has.
    const size = `${width} ${height} ${pixelRatio}`;
    if (size !== this.#size) webgl.setDrawingBufferSize(width, height, pixelRatio);
    this.#size = size;
    const problems = new Set<string>();
    const report = (problem: string) => void problems.add(problem);
    const camera = activeCameraOf(frame);
    scene.background = new Color(camera ? camera.background >>> 8 : BACKDROP);
    this.#models.pose(frame, report);
    // A model that has arrived since the frame was last drawn has moved its entities, so it counts as a new one.
    this.#instances.update(frame.rigging ? { ...frame } : frame, wireframe, report);
    const casters = castersOf(frame, this.#models.measureOf(frame));
    this.#lights.update({ ...frame, casters }, eye.getWorldDirection(new Vector3()), report);
    this.#environment.update(scene, frame, this.drawn, report);
    prepare?.();
    webgl.render(scene, eye);
    this.#instances.sweep();
    this.#models.sweep();
    this.#textures.sweep();
    return [...problems];
  }

  /** Frees what it has of any world. It can draw again. */
  clear(): void {
    for (const part of [this.#instances, this.#models, this.#textures, this.#lights, this.#environment]) part.clear();
    this.scene.environment = this.scene.background = null;
    this.webgl.renderLists.dispose();
  }

  /** Frees all that it has on the GPU. */
  close(): void {
    this.clear();
    this.webgl.dispose();
  }
}
