import type { SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { Drawn } from '../../../render/space/drawn.ts';
import type { ModelBounds } from '../../../render/space/models/model-meshes.ts';
import { SpaceRenderer } from '../../../render/space/space-renderer.ts';
import { Sprites } from '../../../render/sprites.ts';
import { useProject } from '../../../state/project/project.ts';
import { GroundGrid } from './ground-grid.ts';
import type { Lens } from '../../../render/space/lens.ts';
import { Outline } from './outline.ts';
import { useSpace } from './space-store.ts';
import { CostMeter } from '../../../render/space/cost-meter.ts';
import { useDrawingCost } from '../../../state/debugger/drawing-cost.ts';

const NO_WEBGL = 'This browser gives no WebGL 2, so the world is shown as a plan, from above.';
const LOST = 'The browser has taken WebGL away, so the world is shown as a plan, from above, until it is given back.';

interface Extras {
  /** The ground grid, with the side of its squares if that is fixed. */
  readonly grid?: { readonly side?: number };
  readonly outlined: readonly number[];
}

/** The world as WebGL draws it, with the grid and the outline. */
export class SpacePicture {
  static #only: SpacePicture | undefined;
  readonly canvas = document.createElement('canvas');
  /** Asks for another drawing. */
  onStale: (() => void) | undefined;
  readonly #sprites = new Sprites(
    (path) => useProject.getState().snapshot.files.get(path),
    () => this.onStale?.(),
  );
  readonly #renderer = new SpaceRenderer(this.canvas, this.#sprites);
  readonly #grid = new GroundGrid();
  readonly #outline = new Outline();
  readonly #meter = new CostMeter(this.#renderer.webgl, (cost) => useDrawingCost.setState({ cost }));

  /** The page has one, since a browser allows it few contexts. Undefined without WebGL. */
  static shared(): SpacePicture | undefined {
    try {
      return useSpace.getState().lack === NO_WEBGL ? undefined : (SpacePicture.#only ??= new SpacePicture());
    } catch {
      useSpace.setState({ lack: NO_WEBGL });
      return undefined;
    }
  }

  private constructor() {
    this.canvas.ariaHidden = 'true';
    this.#renderer.scene.add(this.#grid.mesh);
    this.canvas.addEventListener('webglcontextlost', () => {
      this.clear();
      useSpace.setState({ lack: LOST });
    });
    this.canvas.addEventListener('webglcontextrestored', () => useSpace.setState({ lack: undefined }));
  }

  get drawn(): readonly Drawn[] {
    return this.#renderer.drawn;
  }

  pose(frame: SpaceFrame): void {
    this.#renderer.pose(frame);
  }

  measure(frame: SpaceFrame): Promise<ModelBounds> {
    return this.#renderer.measure(frame);
  }

  /** Returns what could not be drawn, in words. */
  draw(frame: SpaceFrame, lens: Lens, { grid, outlined }: Extras): string[] {
    const { orbit, wireframe } = useSpace.getState();
    const { webgl } = this.#renderer;
    this.#grid.mesh.visible = grid !== undefined;
    this.#grid.place(orbit, lens, grid?.side);
    return this.#meter.measure(() => {
      const problems = this.#renderer.draw(frame, lens.eye, { ...lens.size, pixelRatio: devicePixelRatio, wireframe });
      this.#outline.draw(webgl, lens.eye, this.drawn, outlined);
      return problems;
    });
  }

  /** Frees what it has of a project. */
  clear(): void {
    for (const part of [this.#renderer, this.#outline, this.#sprites, this.#meter]) part.clear();
    useDrawingCost.setState({ cost: undefined });
  }
}
