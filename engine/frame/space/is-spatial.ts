import { Transform3D } from '../../core/built-ins.ts';
import type { World } from '../../schedule/world.ts';

/** Whether any entity has a Transform3D. */
export const isSpatial = ({ state }: World) =>
  state.storage.tables.list.some((table) => table.count > 0 && table.block(Transform3D));
