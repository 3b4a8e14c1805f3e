import { Material, Mesh } from '../../core/built-ins.ts';
import type { AnyTrait } from '../../core/definitions.ts';
import type { Entity } from '../../core/handle.ts';
import { determinantOf, MATRIX_LENGTH } from '../../core/space/matrix.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import { type MaterialLook, materialLookOf, type MeshLook, meshLookOf, NO_MATERIAL } from './looks.ts';
import type { Marker } from './markers.ts';
import type { MeshBatch, SpaceFrame } from './space-frame.ts';
import { matrixOffsetOf } from './space-poses.ts';

/** The entities that have one Mesh and one Material, and are mirrored or not. */
export interface MeshGroup {
  readonly mesh?: MeshLook;
  readonly material: MaterialLook;
  readonly mirrored: boolean;
  readonly entities: Entity[];
}

type Columns = Pick<SpaceFrame, 'count' | 'handles' | 'matrices' | 'colors' | 'state' | 'batches'>;

/** The entities that have `placed`, in the order of their batches. `matrices` are in the world, by slot. */
export function batched(
  storage: Storage,
  placed: AnyTrait,
  matrices: Float32Array,
  leavesOut?: (entity: Entity) => boolean,
  markerOf?: (table: Table) => Marker,
): Columns {
  const groups = new Groups();
  for (const table of storage.tables.list)
    if (table.block(placed)) groups.add(table, matrices, leavesOut, markerOf?.(table));
  return columnsOf(groups.all, groups.bare, matrices);
}

/** The entities of groups that have a mesh, in the order of their batches, and then those of one that has none. */
export function columnsOf(groups: readonly MeshGroup[], bare: MeshGroup, matrices: Float32Array): Columns {
  const byBatch = new Map<string, MeshGroup[]>();
  for (const group of groups) {
    const key = `${group.mesh!.key} ${group.material.key} ${group.mirrored}`;
    if (!byBatch.get(key)?.push(group)) byBatch.set(key, [group]);
  }
  const count = groups.reduce((sum, { entities }) => sum + entities.length, bare.entities.length);
  const columns = emptyColumns(count);
  let index = 0;
  const batches = [...byBatch].map(([key, members]): MeshBatch => {
    const start = index;
    for (const group of members) index = writeGroup(group, matrices, columns, index);
    const [{ mesh, material, mirrored }] = members as [MeshGroup];
    return { key, start, count: index - start, form: mesh!.form, finish: material.finish, mirrored };
  });
  writeGroup(bare, matrices, columns, index);
  return { ...columns, count, batches };
}

class Groups {
  readonly all: MeshGroup[] = [];
  /** Those that have no Mesh. */
  readonly bare: MeshGroup = { material: NO_MATERIAL, mirrored: false, entities: [] };
  private readonly byLook = new Map<object, Map<object | undefined, (MeshGroup | undefined)[]>>();

  add(table: Table, matrices: Float32Array, leavesOut?: (entity: Entity) => boolean, marker?: Marker): void {
    const meshes = table.block(Mesh)?.view as ValuesOf<typeof Mesh>[] | undefined;
    const materials = table.block(Material)?.view as ValuesOf<typeof Material>[] | undefined;
    const markers =
      marker && !meshes && [false, true].map((mirrored): MeshGroup => ({ ...marker, mirrored, entities: [] }));
    for (let row = 0; row < table.count; row++) {
      const entity = table.entities[row]!;
      if (leavesOut?.(entity)) continue;
      const mirrored = determinantOf(matrices, matrixOffsetOf(entity)) < 0;
      if (meshes) this.groupOf(meshes[row]!, materials?.[row], mirrored).entities.push(entity);
      else (markers ? markers[+mirrored]! : this.bare).entities.push(entity);
    }
    if (markers) this.all.push(...markers.filter(({ entities }) => entities.length > 0));
  }

  private groupOf(
    mesh: ValuesOf<typeof Mesh>,
    material: ValuesOf<typeof Material> | undefined,
    mirrored: boolean,
  ): MeshGroup {
    const byMaterial = this.byLook.get(mesh) ?? this.byLook.set(mesh, new Map()).get(mesh)!;
    const pair = byMaterial.get(material) ?? byMaterial.set(material, []).get(material)!;
    if (!pair[+mirrored]) {
      pair[+mirrored] = {
        mesh: meshLookOf(mesh),
        material: material ? materialLookOf(material) : NO_MATERIAL,
        mirrored,
        entities: [],
      };
      this.all.push(pair[+mirrored]!);
    }
    return pair[+mirrored]!;
  }
}

/** The columns share one buffer, widest first, because each buffer costs its own allocation and transfer. */
function emptyColumns(count: number) {
  const buffer = new ArrayBuffer(count * (8 + 4 * MATRIX_LENGTH + 4 * 3 + 1));
  const handles = new Float64Array(buffer, 0, count);
  const matrices = new Float32Array(buffer, handles.byteLength, count * MATRIX_LENGTH);
  const colors = new Float32Array(buffer, matrices.byteOffset + matrices.byteLength, count * 3);
  return { handles, matrices, colors, state: new Uint8Array(buffer, colors.byteOffset + colors.byteLength, count) };
}

/** Gives the index after its last. */
function writeGroup(
  { mesh, material, entities }: MeshGroup,
  world: Float32Array,
  columns: ReturnType<typeof emptyColumns>,
  start: number,
): number {
  const { handles, matrices, colors } = columns;
  const [width, height, depth] = mesh?.size ?? [1, 1, 1];
  const [red, green, blue] = material.color;
  for (let at = 0, index = start; at < entities.length; at++, index++) {
    const from = matrixOffsetOf(entities[at]!);
    const to = index * MATRIX_LENGTH;
    handles[index] = entities[at]!;
    for (let row = 0; row < 3; row++) {
      matrices[to + row] = world[from + row]! * width;
      matrices[to + 4 + row] = world[from + 4 + row]! * height;
      matrices[to + 8 + row] = world[from + 8 + row]! * depth;
      matrices[to + 12 + row] = world[from + 12 + row]!;
    }
    matrices[to + 15] = 1;
    colors[index * 3] = red;
    colors[index * 3 + 1] = green;
    colors[index * 3 + 2] = blue;
  }
  return start + entities.length;
}
