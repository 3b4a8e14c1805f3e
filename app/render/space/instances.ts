import {
  type BufferGeometry,
  DynamicDrawUsage,
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  Mesh,
  type MeshStandardMaterial,
} from 'three';
import { MATRIX_LENGTH } from '../../../engine/core/space/matrix.ts';
import type { MeshBatch, SpaceFrame } from '../../../engine/frame/space/space-frame.ts';
import type { Drawn } from './drawn.ts';
import { geometryOf, sidesFor } from './forms.ts';
import { Kept } from './kept.ts';
import { dress, materialOf } from './materials.ts';
import type { ModelMeshes, MeshPart } from './models/model-meshes.ts';
import type { ReportProblem, Textures } from './textures.ts';

/** Draws each batch of a frame as the instances of one mesh, or of one for each material of a model's. */
export class Instances {
  readonly group = new Group();
  /** As of the latest frame. */
  drawn: Drawn[] = [];
  readonly #geometries = new Kept<BufferGeometry>((geometry) => geometry.dispose());
  readonly #materials = new Kept<MeshStandardMaterial>((material) => material.dispose());
  readonly #meshes = new Kept<InstancedMesh>((mesh) => mesh.removeFromParent().dispose());
  /** The frame that each mesh's instances are from. */
  readonly #filled = new WeakMap<InstancedMesh, SpaceFrame>();

  constructor(
    private readonly textures: Textures,
    private readonly models: ModelMeshes,
  ) {}

  update(frame: SpaceFrame, wireframe: boolean, report: ReportProblem): void {
    const { singles } = this.models;
    const wire = (material: object) => Object.assign(material, { wireframe });
    singles.begin();
    this.drawn = frame.batches.flatMap((batch) => {
      const parts = this.models.partsOf(frame, batch, report) ?? [this.#shapeOf(batch, report)];
      return parts.map(({ geometry, material }, order) => {
        wire(material);
        return { start: batch.start, mesh: this.#meshOf(`${batch.key} ${order}`, batch, frame, geometry, material) };
      });
    });
    for (const { mesh } of singles.drawn) if (mesh instanceof Mesh) wire(mesh.material);
    this.drawn = this.drawn.concat(singles.drawn);
    singles.end();
    this.#meshes.sweep();
  }

  /** Call after drawing, so that a new material finds the shaders of the one that it replaces. */
  sweep(): void {
    for (const kept of [this.#materials, this.#geometries]) kept.sweep();
  }

  clear(): void {
    this.drawn = [];
    for (const kept of [this.#meshes, this.#materials, this.#geometries]) kept.clear();
  }

  #shapeOf({ key, form, finish, count }: MeshBatch, report: ReportProblem): MeshPart {
    const sides = sidesFor(count);
    const geometry = this.#geometries.get(`${form.shape} ${form.length} ${sides}`, () => geometryOf(form, sides));
    const material = this.#materials.get(key, () => materialOf(finish));
    if (finish) dress(material, finish, this.textures, report);
    return { geometry, material };
  }

  #meshOf(
    key: string,
    batch: MeshBatch,
    frame: SpaceFrame,
    geometry: BufferGeometry,
    material: Material,
  ): InstancedMesh {
    const { count, form } = batch;
    const make = () => {
      const room = Math.ceil(count * 1.25);
      const mesh = new InstancedMesh(geometry, material, room);
      mesh.instanceMatrix.setUsage(DynamicDrawUsage);
      mesh.instanceColor = new InstancedBufferAttribute(new Float32Array(room * 3), 3).setUsage(DynamicDrawUsage);
      // Its bounds would have to be worked out for every frame.
      mesh.frustumCulled = false;
      mesh.receiveShadow = true;
      this.group.add(mesh);
      return mesh;
    };
    const misfits = ({ instanceMatrix }: InstancedMesh) =>
      instanceMatrix.count < count || instanceMatrix.count > 4 * count + 64;
    const mesh = Object.assign(this.#meshes.get(key, make, misfits), {
      geometry,
      material,
      count,
      castShadow: form.shadows,
    });
    if (this.#filled.get(mesh) !== frame) fill(mesh, batch, frame);
    this.#filled.set(mesh, frame);
    return mesh;
  }
}

function fill(mesh: InstancedMesh, { start, count, mirrored }: MeshBatch, frame: SpaceFrame): void {
  const upload = (attribute: InstancedBufferAttribute, values: Float32Array) => {
    const { itemSize } = attribute;
    attribute.array.set(values.subarray(start * itemSize, (start + count) * itemSize));
    attribute.addUpdateRange(0, count * itemSize);
    attribute.needsUpdate = true;
  };
  upload(mesh.instanceMatrix, frame.matrices);
  upload(mesh.instanceColor!, frame.colors);
  mesh.boundingSphere = null;
  // three.js turns triangles round for a mesh that mirrors, but not for an instance. So the mesh mirrors, and each mirrors back.
  mesh.scale.x = mirrored ? -1 : 1;
  const { array } = mesh.instanceMatrix;
  if (mirrored) for (let at = 0; at < count * MATRIX_LENGTH; at += 4) array[at]! *= -1;
}
