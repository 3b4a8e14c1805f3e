import { Bone, Group, type Material, Mesh, Skeleton, SkinnedMesh } from 'three';
import { MATRIX_LENGTH } from '../../../../engine/core/space/matrix.ts';
import type { Batch, SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import { Kept } from '../kept.ts';
import type { Primitive, Skin } from './model.ts';
import type { Bending } from './posing.ts';

/** One draw call, for one entity. */
export interface Single {
  readonly batch: Batch;
  /** In the frame. */
  readonly index: number;
  readonly object: Primitive;
}

const hasJoints = ({ geometry }: Primitive) =>
  geometry.hasAttribute('skinIndex') && geometry.hasAttribute('skinWeight');

/** Whether a primitive can be drawn as instances. `isSkinned` if one of its entities has a skin. */
export function isRigid(primitive: Primitive, isSkinned: boolean): boolean {
  return primitive instanceof Mesh && !primitive.morphTargetInfluences && !(isSkinned && hasJoints(primitive));
}

/** Draws what cannot be instances: meshes that a skin or morph targets bend, lines and points. */
export class Singles {
  readonly group = new Group();
  /** As of the latest frame. */
  drawn: Single[] = [];
  readonly #kept = new Kept<Primitive>((object) => {
    object.removeFromParent();
    if (object instanceof SkinnedMesh) object.skeleton.dispose();
  });

  /** Call for each, between `begin` and `end`. */
  add(
    frame: SpaceFrame,
    place: Omit<Single, 'object'>,
    primitive: Primitive,
    material: Material,
    bending?: Bending,
  ): void {
    const { batch, index } = place;
    const skin = primitive instanceof Mesh && hasJoints(primitive) ? bending?.skin : undefined;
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
    this.drawn.push({ batch, index, object });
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
    const object = skin ? new SkinnedMesh(primitive.geometry) : primitive.clone();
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
