import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { suggest } from '../../../../engine/core/nearest.ts';
import { MATRIX_LENGTH, POSE_3D_FIELDS } from '../../../../engine/core/space/matrix.ts';
import type { Rig, Rigging, SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { ReportProblem } from '../textures.ts';
import { type ModelClip, type NodeTracks, timeIn, valueAt } from './clips.ts';
import type { LoadedModel, Skin } from './model.ts';
import type { Models } from './models.ts';

/** How one entity's mesh is bent. */
export interface Bending {
  readonly skin?: Skin;
  /** Where each of the skin's joints is in the world. */
  readonly joints?: readonly Matrix4[];
  readonly weights?: readonly number[];
  /** The index in the frame of the entity that has the Model, if it is there. */
  readonly holder?: number;
}

/**
 * Writes into the frame's matrices where clips have moved its entities, and gives the bendings by index in the frame. It
 * depends on nothing but the frame's rigging and the models, so it can be done again.
 */
export function pose({ rigging, matrices }: SpaceFrame, models: Pick<Models, 'get'>, report: ReportProblem) {
  const bendings = new Map<number, Bending>();
  if (!rigging) return bendings;
  const { rigs, indexes, parents, owners, nodes, sizes } = rigging;
  const players = rigs.map((rig) => new Player(rig, models.get(rig.asset, report) ?? undefined, report));
  const worlds: Matrix4[] = [];
  const sized = new Matrix4();
  const size = new Vector3();
  nodes.forEach((name, member) => {
    const player = players[owners[member]!]!;
    const parent = worlds[parents[member]!];
    const world = parent
      ? player.localOf(rigging, member).premultiply(parent)
      : new Matrix4().fromArray(player.rig.matrix);
    worlds.push(world);
    player.place(member, name, world);
    if (indexes[member]! < 0) return;
    sized.copy(world).scale(size.fromArray(sizes, member * 3));
    matrices.set(sized.elements, indexes[member]! * MATRIX_LENGTH);
  });
  nodes.forEach((name, member) => {
    const player = players[owners[member]!]!;
    const bending = player.bendingOf(name);
    const holder = indexes[player.rig.member]!;
    if (bending) bendings.set(indexes[member]!, holder < 0 ? bending : { ...bending, holder });
  });
  return bendings;
}

const position = new Vector3();
const angles = new Euler(0, 0, 0, 'YXZ');
const rotation = new Quaternion();
const scale = new Vector3();

/** One entity's model, at one instant. */
class Player {
  readonly #clip: ModelClip | undefined;
  readonly #time: number;
  /** By the node's index, with the entity itself at -1. */
  readonly #worlds = new Map<number, Matrix4>();

  constructor(
    readonly rig: Rig,
    private readonly model: LoadedModel | undefined,
    report: ReportProblem,
  ) {
    const { asset, clip, seconds, loop } = rig;
    this.#clip = model?.clips.get(clip);
    this.#time = timeIn(this.#clip?.seconds ?? 0, seconds, loop);
    if (model && clip !== '' && !this.#clip)
      report(`${asset} has no clip ${JSON.stringify(clip)}.${suggest(clip, [...model.clips.keys()])}`);
  }

  /** A member's Transform3D, with what the clip says in place of its position, rotation or scale. */
  localOf({ poses, nodes }: Rigging, member: number): Matrix4 {
    const at = member * POSE_3D_FIELDS.length;
    position.fromArray(poses, at);
    rotation.setFromEuler(angles.set(poses[at + 3]!, poses[at + 4]!, poses[at + 5]!));
    scale.fromArray(poses, at + 6);
    return this.#moved(this.#tracksOf(this.model?.nodeIndexes.get(nodes[member]!)));
  }

  place(member: number, name: string, world: Matrix4): void {
    const node = member === this.rig.member ? -1 : this.model?.nodeIndexes.get(name);
    if (node !== undefined && !this.#worlds.has(node)) this.#worlds.set(node, world);
  }

  /** Once every member has its place. */
  bendingOf(name: string): Bending | undefined {
    const index = this.model?.nodeIndexes.get(name);
    if (index === undefined) return undefined;
    const { skin, weights: own } = this.model!.nodes[index]!;
    const track = this.#tracksOf(index)?.weights;
    const weights = track ? valueAt(track, this.#time) : own;
    return (skin ?? weights) && { skin, joints: skin?.joints.map((joint) => this.#worldOf(joint)), weights };
  }

  /** A joint that has no entity is where the model has it, from the nearest ancestor that has one. */
  #worldOf(joint: number): Matrix4 {
    const { nodes } = this.model!;
    const line: number[] = [];
    for (let node = joint; !this.#worlds.has(node); node = nodes[node]!.parent) line.push(node);
    for (const node of line.reverse()) {
      const { matrix, parent } = nodes[node]!;
      matrix.decompose(position, rotation, scale);
      this.#worlds.set(node, this.#moved(this.#tracksOf(node)).premultiply(this.#worlds.get(parent)!));
    }
    return this.#worlds.get(joint)!;
  }

  #tracksOf(node: number | undefined): NodeTracks | undefined {
    return node === undefined ? undefined : this.#clip?.tracks.get(node);
  }

  /** The matrix of `position`, `rotation` and `scale`, but for those that have a track. */
  #moved(tracks: NodeTracks = {}): Matrix4 {
    if (tracks.translation) position.fromArray(valueAt(tracks.translation, this.#time));
    if (tracks.rotation) rotation.fromArray(valueAt(tracks.rotation, this.#time, true)).normalize();
    if (tracks.scale) scale.fromArray(valueAt(tracks.scale, this.#time));
    return new Matrix4().compose(position, rotation, scale);
  }
}
