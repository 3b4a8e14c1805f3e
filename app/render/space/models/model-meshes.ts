import { Box3, type BufferGeometry, Color, type Material, Matrix4, Mesh, type MeshStandardMaterial } from 'three';
import { suggest } from '../../../../engine/core/nearest.ts';
import { MATRIX_LENGTH } from '../../../../engine/core/space/matrix.ts';
import type { MeshBatch, Form, SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { Sprites } from '../../sprites.ts';
import { Kept } from '../kept.ts';
import { dress, materialOf } from '../materials.ts';
import type { ReportProblem, Textures } from '../textures.ts';
import type { Primitive } from './model.ts';
import { Models } from './models.ts';
import { type Bending, pose } from './posing.ts';
import { isRigid, Singles } from './singles.ts';
import { hasJoints, skinBoxOf } from './skin-box.ts';

/** What all the entities of a batch are drawn with, in one call. */
export interface MeshPart {
  readonly geometry: BufferGeometry;
  readonly material: Material;
}

/** For a batch that shows a model, gives the box in the world around the entity at an index. */
export type ModelBounds = (batch: MeshBatch) => ((index: number) => Box3) | undefined;

const ignore: ReportProblem = () => {};

/** The meshes of a frame's models. */
export class ModelMeshes {
  readonly singles = new Singles();
  readonly #models: Models;
  readonly #materials = new Kept<Material>((material) => material.dispose());
  #bendings: ReadonlyMap<number, Bending> = new Map();
  /** What the bendings are of. */
  #posed: { readonly frame: SpaceFrame; readonly version: number; readonly problems: Set<string> } | undefined;

  constructor(
    sprites: Sprites,
    private readonly textures: Textures,
  ) {
    this.#models = new Models(sprites);
  }

  /** Waits for the models that the frame needs. */
  load({ batches, rigging }: SpaceFrame): Promise<void> {
    const users = [...batches.map(({ form }) => form.model), ...(rigging?.rigs ?? [])];
    return this.#models.load(users.map(({ asset }) => asset).filter(Boolean));
  }

  /** Moves the frame's entities to where clips have them. */
  pose(frame: SpaceFrame, report = ignore): void {
    this.#models.dropChanged();
    const { version } = this.#models;
    if (this.#posed?.frame !== frame || this.#posed.version !== version) {
      const problems = new Set<string>();
      this.#bendings = pose(frame, this.#models, (problem) => problems.add(problem));
      this.#posed = { frame, version, problems };
    }
    for (const problem of this.#posed.problems) report(problem);
  }

  /**
   * What a batch of a posed frame draws as instances. It adds the rest to `singles`. Undefined for a batch that has no
   * model, or one that cannot be drawn.
   */
  partsOf(frame: SpaceFrame, batch: MeshBatch, report: ReportProblem): MeshPart[] | undefined {
    const { start, count } = batch;
    const primitives = this.#primitivesOf(batch.form, report);
    if (!primitives) return undefined;
    let isSkinned = false;
    for (let index = start; index < start + count; index++) isSkinned ||= !!this.#bendings.get(index)?.skin;
    return primitives.flatMap((primitive) => {
      if (isRigid(primitive, isSkinned))
        return { geometry: primitive.geometry, material: this.#materialOf(primitive, batch, new Color(), report) };
      for (let index = start; index < start + count; index++) {
        const material = this.#materialOf(primitive, batch, new Color().fromArray(frame.colors, index * 3), report);
        this.singles.add({ frame, batch, index }, primitive, material, this.#bendings.get(index));
      }
      return [];
    });
  }

  /** For the frame that was last posed. */
  measureOf({ matrices }: SpaceFrame): ModelBounds {
    const bendings = this.#bendings;
    const matrix = new Matrix4();
    const placed = new Box3();
    function around(primitives: readonly Primitive[], index: number): Box3 {
      const { skin, joints } = bendings.get(index) ?? {};
      const box = new Box3();
      matrix.fromArray(matrices, index * MATRIX_LENGTH);
      for (const { geometry } of primitives) {
        if (!geometry.boundingBox) geometry.computeBoundingBox();
        if (skin && hasJoints(geometry)) box.union(skinBoxOf(geometry, joints!, skin.inverses));
        else box.union(placed.copy(geometry.boundingBox!).applyMatrix4(matrix));
      }
      return box;
    }
    return ({ form }) => {
      const primitives = this.#primitivesOf(form, ignore);
      return primitives && ((index) => around(primitives, index));
    };
  }

  /** Call after drawing. */
  sweep(): void {
    this.#materials.sweep();
  }

  clear(): void {
    this.#bendings = new Map();
    this.#posed = undefined;
    for (const part of [this.singles, this.#materials, this.#models]) part.clear();
  }

  #primitivesOf({ model: { asset, mesh } }: Form, report: ReportProblem): readonly Primitive[] | undefined {
    const model = asset ? this.#models.get(asset, report) : null;
    if (!model) return model === null ? undefined : [];
    const names = [...model.meshes.keys()];
    const primitives = model.meshes.get(mesh || (names[0] ?? ''));
    if (!primitives) report(`${asset} has no mesh${mesh && ` ${JSON.stringify(mesh)}`}.${suggest(mesh, names)}`);
    return primitives;
  }

  /** The model's own, unless the entities have a Material. Lines and points take only its colour. */
  #materialOf(primitive: Primitive, { key, finish }: MeshBatch, color: Color, report: ReportProblem): Material {
    const own = primitive.material as Material;
    if (!finish) return own;
    const isSurface = primitive instanceof Mesh;
    const make = () => {
      const flatShading = !primitive.geometry.hasAttribute('normal');
      return Object.assign(isSurface ? materialOf(finish) : own.clone(), { color, flatShading });
    };
    const material = this.#materials.get(`${key} ${primitive.id} ${color.getHex()}`, make);
    if (isSurface) dress(material as MeshStandardMaterial, finish, this.textures, report, true);
    return material;
  }
}
