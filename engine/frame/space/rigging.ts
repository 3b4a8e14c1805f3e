// The world does not read models. It says what plays where, and whoever draws the frame poses those entities.
import { Animation, ChildOf, Clips, Mesh, Model, ModelNode } from '../../core/built-ins.ts';
import { type Clip, clipNamed } from '../../core/clips.ts';
import type { AnyTrait } from '../../core/definitions.ts';
import { type Entity, slotOf } from '../../core/handle.ts';
import { MATRIX_LENGTH } from '../../core/space/matrix.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import { meshLookOf } from './looks.ts';
import type { Rig, Rigging, SpaceFrame } from './space-frame.ts';
import { matrixOffsetOf, POSE_3D_LENGTH } from './space-poses.ts';
import { holdersOf } from '../holders.ts';

const NO_SIZE = [1, 1, 1];

/** Undefined for a world with no Model. `poses` are local and `matrices` in the world, both by slot. */
export function riggingOf(
  storage: Storage,
  { handles, time }: Pick<SpaceFrame, 'handles' | 'time'>,
  poses: Float32Array,
  matrices: Float32Array,
): Rigging | undefined {
  const models = new Set(holdersOf(storage, Model));
  if (models.size === 0) return undefined;
  const { members, parents } = familiesOf(storage, models);
  const indexes = new Int32Array(storage.slots.end).fill(-1);
  handles.forEach((entity, index) => (indexes[slotOf(entity)] = index));
  const rigs: Rig[] = [];
  const owners = new Int32Array(members.length);
  const locals = new Float32Array(members.length * POSE_3D_LENGTH);
  const sizes = new Float32Array(members.length * 3);
  members.forEach((entity, member) => {
    const from = slotOf(entity) * POSE_3D_LENGTH;
    const mesh = sharedOf<ValuesOf<typeof Mesh>>(storage, entity, Mesh);
    for (let field = 0; field < POSE_3D_LENGTH; field++) locals[member * POSE_3D_LENGTH + field] = poses[from + field]!;
    sizes.set(mesh ? meshLookOf(mesh).size : NO_SIZE, member * 3);
    owners[member] = models.has(entity) ? rigs.length : owners[parents[member]!]!;
    if (!models.has(entity)) return;
    const at = matrixOffsetOf(entity);
    rigs.push({ ...playedBy(storage, entity, time), member, matrix: [...matrices.subarray(at, at + MATRIX_LENGTH)] });
  });
  return {
    rigs,
    indexes: Int32Array.from(members, (entity) => indexes[slotOf(entity)]!),
    parents: Int32Array.from(parents),
    owners,
    nodes: members.map((entity) => sharedOf<ValuesOf<typeof ModelNode>>(storage, entity, ModelNode)?.name ?? ''),
    poses: locals,
    sizes,
  };
}

function sharedOf<Values>(storage: Storage, entity: Entity, trait: AnyTrait): Values | undefined {
  return (storage.tableOf(entity)!.block(trait)?.view as Values[] | undefined)?.[storage.rowOf(entity)];
}

/** The models and all their descendants, each after its parent. */
function familiesOf(storage: Storage, models: ReadonlySet<Entity>) {
  const childrenOf = new Map<Entity, Entity[]>();
  for (const child of holdersOf(storage, ChildOf)) {
    const parent = storage.targetOf(child, ChildOf);
    if (!childrenOf.get(parent)?.push(child)) childrenOf.set(parent, [child]);
  }
  function isUnderModel(entity: Entity): boolean {
    let above = storage.targetOf(entity, ChildOf);
    while (storage.tableOf(above) && !models.has(above)) above = storage.targetOf(above, ChildOf);
    return models.has(above);
  }
  const members = [...models].filter((model) => !isUnderModel(model));
  const parents = members.map(() => -1);
  for (let member = 0; member < members.length; member++) {
    for (const child of childrenOf.get(members[member]!) ?? []) {
      members.push(child);
      parents.push(member);
    }
  }
  return { members, parents };
}

function playedBy(storage: Storage, entity: Entity, time: number): Omit<Rig, 'member' | 'matrix'> {
  const { asset } = sharedOf<ValuesOf<typeof Model>>(storage, entity, Model)!;
  const {
    clip = '',
    start = 0,
    speed = 0,
  } = (storage.read(entity, Animation) ?? {}) as Partial<ValuesOf<typeof Animation>>;
  const clips = sharedOf<{ list: Clip[] }>(storage, entity, Clips)?.list ?? [];
  return { asset, clip, seconds: (time - start) * speed, loop: clipNamed(clips, clip)?.loop ?? true };
}
