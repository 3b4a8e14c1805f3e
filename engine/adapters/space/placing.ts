import type { AnyTrait } from '../../core/definitions.ts';
import type { Path } from '../../core/errors.ts';
import { slotOf } from '../../core/handle.ts';
import type { Registry } from '../../core/storage/registry.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import { type FieldPath, resolvePath } from '../../debug/query/field-path.ts';
import { parsePath } from '../../debug/query/parse.ts';
import { pathText } from '../../debug/query/tokens.ts';
import { blankSpacePoses, BY_TRANSFORM_3D, POSE_3D_LENGTH, type SpacePlacing } from '../../frame/space/space-poses.ts';
import type { WorldSchema } from '../../protocol/project-shapes.ts';
import type { Axes } from '../../protocol/world-shapes.ts';
import { colorOfKind, valuesFor } from '../axes.ts';
import { showsDepth } from './depth.ts';
import { pathsOf, poseFieldsOf, writePose } from './pose-fields.ts';

/** How many rows of each table are asked for their z. The game pays for this with every status. */
const SAMPLE = 64;

export interface GamePlacing extends SpacePlacing {
  /** Once true it stays so, or the view would turn back and forth. */
  hasDepth(storage: Storage): boolean;
}

/** Places a game's entities in three dimensions by its own fields. Undefined unless the position has a third axis. */
export function spacePlacingBy(axes: Axes, { traits }: WorldSchema, registry: Registry): GamePlacing | undefined {
  const fields = poseFieldsOf(axes, traits);
  if (!fields) return undefined;
  const resolve = (steps: Path) => resolvePath(registry, parsePath(pathText(steps)));
  const paths = pathsOf(fields).map((steps) => steps && resolve(steps));
  const z = paths[2]!;
  const trait = z.subject as AnyTrait;
  const numbers = new Float64Array(paths.length);
  let isDeep = false;

  function depthsIn(table: Table): number[] {
    const block = table.block(trait);
    if (!block) return [];
    const length = Math.min(table.count, SAMPLE);
    return Array.from({ length }, (_, at) => Number(z.read(block, Math.floor((at * table.count) / length))));
  }

  return {
    ...BY_TRANSFORM_3D,
    trait,
    markerColor: (table) => colorOfKind(registry, table),
    edit({ state: { storage } }, entity, pose) {
      const now = trait.layout.codec.toJson(storage.read(entity, trait), storage.labels);
      return { trait: trait.name, values: valuesFor(pose, { x: paths[0]!, y: paths[1]!, z }, now) };
    },
    hasDepth({ tables }) {
      isDeep ||= showsDepth(tables.list.flatMap(depthsIn));
      return isDeep;
    },
    localPoses(world, spare) {
      const poses = blankSpacePoses(world, spare);
      for (const table of world.state.storage.tables.list.filter((each) => each.block(trait))) {
        const blocks = paths.map((path?: FieldPath) => path && table.block(path.subject as AnyTrait));
        for (let row = 0; row < table.count; row++) {
          for (let at = 0; at < paths.length; at++)
            numbers[at] = blocks[at] ? Number(paths[at]!.read(blocks[at]!, row)) : NaN;
          writePose(poses, slotOf(table.entities[row]!) * POSE_3D_LENGTH, numbers);
        }
      }
      return poses;
    },
  };
}
