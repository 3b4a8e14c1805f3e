import {
  Bone,
  Group,
  type Intersection,
  type Material,
  Mesh,
  type Raycaster,
  Skeleton,
  SkinnedMesh,
  Sphere,
} from 'three';
import { MATRIX_LENGTH } from '../../../../engine/core/space/matrix.ts';
import type { MeshBatch, SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { Drawn } from '../drawn.ts';
import { Kept } from '../kept.ts';
import type { Primitive, Skin } from './model.ts';
import type { Bending } from './posing.ts';
import { hasJoints, skinBoxOf } from './skin-box.ts';

/** Which of a frame's entities is drawn. */
interface Place {
  readonly frame: SpaceFrame;
  readonly batch: MeshBatch;
  readonly index: number;
}

/** A ray is first tried on where its joints are now, and not on where it was when it was first drawn. */
class Skinned extends SkinnedMesh {
  override raycast(caster: Raycaster, hits: Intersection[]): void {
    const { bones, boneInverses } = this.skeleton;
    const box = skinBoxOf(
      this.geometry,
      bones.map(({ matrixWorld }) => matrixWorld),
      boneInverses,
    );
    this.boundingSphere = box.getBoundingSphere(new Sphere()).applyMatrix4(this.bindMatrixInverse);
    super.raycast(caster, hits);
  }
}

/** Whether a primitive can be drawn as instances. `isSkinned` if one of its entities has a skin. */
export function isRigid(primitive: Primitive, isSkinned: boolean): boolean {
  return primitive instanceof Mesh && !primitive.morphTargetInfluences && !(isSkinned && hasJoints(primitive.geometry));
}

/** Draws what cannot be instances: meshes that a skin or morph targets bend, lines and points. */
export class Singles {
  readonly group = new Group();
  /** As of the latest frame. */
  drawn: Drawn[] = [];
  readonly #kept = new Kept<Primitive>((object) => {
    object.removeFromParent();
    if (object instanceof SkinnedMesh) object.skeleton.dispose();
  });

  /** Call for each, between `begin` and `end`. */
  add({ frame, batch, index }: Place, primitive: Primitive, material: Material, bending?: Bending): void {
    const skin = primitive instanceof Mesh && hasJoints(primitive.geometry) ? bending?.skin : undefined;
    const key = `${primitive.id} ${frame.handles[index]} ${skin?.joints.length}`;
    const object = this.#kept.get(key, () => this.#make(primitive, skin));
    Object.assign(object, { material, castShadow: batch.form.shadows });
    object.matrix.fromArray(frame.matrices, index * MATRIX_LENGTH);
    object.morphTargetInfluences = primitive.morphTargetInfluences?.map((own, at) => bending?.weights?.[at] ?? own);
    if (object instanceof SkinnedMesh) {
      const { bones, boneInverses } = object.skeleton;
      bones.forEach((bone, at) => {
        bone.matrixWorld = bending!.joints![at]!;
        boneInverses[at] = skin!.inverses[at]!;
      });
    }
    object.updateMatrixWorld(true);
    this.drawn.push({ start: index, mesh: object, holder: skin && bending?.holder });
  }

  begin(): void {
    this.drawn = [];
  }

  end(): void {
    this.#kept.sweep();
  }

  clear(): void {
    this.begin();
    this.#kept.clear();
  }

  #make(primitive: Primitive, skin: Skin | undefined): Primitive {
    const object = skin ? new Skinned(primitive.geometry) : primitive.clone();
    if (skin)
      Object.assign(object, {
        skeleton: new Skeleton(
          skin.joints.map(() => new Bone()),
          [...skin.inverses],
        ),
      });
    this.group.add(object);
    return Object.assign(object, { matrixAutoUpdate: false, frustumCulled: !skin, receiveShadow: true });
  }
}
