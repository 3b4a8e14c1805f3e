import { Appearance } from '../../core/built-ins.ts';
import type { AnyTrait } from '../../core/definitions.ts';
import type { World } from '../../schedule/world.ts';
import { boxInWorld, overlap, uprightAround, writeBox } from '../boxes.ts';
import type { Addition, Chunk } from '../chunk.ts';
import { BLANK } from '../frame.ts';
import { poseAt } from '../poses.ts';
import type { Described, DetailKind } from './kind.ts';
import { type Detail, DETAIL_KINDS } from './kinds.ts';

const KINDS: readonly DetailKind<AnyTrait, Described>[] = DETAIL_KINDS;
const { width, height } = Appearance.fields;
const PLAIN_LOOK = { width: width.default, height: height.default, color: 0xffffffff };
/** Added to the layer of what is fixed to the screen, which puts it over all of the world. */
const SCREEN_LAYER = 2 ** 32;
/** A detail counts as in view from this share of its size away, which allows for outlines and for guessed boxes. */
const SLACK = 0.5;

/** Adds to `details` those of a chunk's rows that are drawn. Undefined if it has none. */
export function detailsOf(world: World, chunk: Chunk, poses: Float32Array, details: Detail[]): Addition | undefined {
  const { table, start, end, entities, seen } = chunk;
  const kinds = KINDS.filter(({ trait }) => table.block(trait));
  if (kinds.length === 0) return undefined;
  const hasLook = table.block(Appearance) !== null;
  const boxed = hasLook ? kinds.findIndex((kind) => !kind.overAppearance) : 0;
  const ownLayer = hasLook ? undefined : (table.block(kinds[0]!.trait)!.view as { layer?: ArrayLike<number> }).layer;
  const layer = new Float64Array(end);
  const described: Described[][] = [];
  for (let row = start; row < end; row++) {
    const look = hasLook
      ? { width: chunk.width[row]!, height: chunk.height[row]!, color: chunk.color[row]! }
      : PLAIN_LOOK;
    const subject = { world, entity: entities[row]!, look };
    described[row] = kinds.map((kind) => kind.describe(table.block(kind.trait)!.read(row), subject));
    layer[row] = (ownLayer ?? chunk.layer)[row]! + (described[row]!.some(({ anchor }) => anchor) ? SCREEN_LAYER : 0);
  }

  return {
    layer,
    mark(area) {
      for (let row = start; row < end; row++) {
        const pose = poseAt(poses, entities[row]!);
        const isInView = ({ anchor, box }: Described) => {
          const { x, y, width, height } = boxInWorld(pose, box);
          const slack = (Math.abs(width) + Math.abs(height)) * SLACK;
          const loose = { x, y, width: Math.abs(width) + slack, height: Math.abs(height) + slack };
          return anchor || overlap(uprightAround(loose, pose.rotation), area);
        };
        if (described[row]!.some(isInView)) seen[row] = 1;
      }
    },
    amend(row, frame, index) {
      const pose = poseAt(poses, entities[row]!);
      for (const each of described[row]!) details.push(Object.assign(each, { index, pose }) as Detail);
      if (boxed < 0) return;
      writeBox(frame, index, pose, described[row]![boxed]!.box);
      frame.shape[index] = BLANK;
      frame.sprite[index] = 0;
    },
  };
}
