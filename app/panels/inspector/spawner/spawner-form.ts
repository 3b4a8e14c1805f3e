import { Transform3D } from '../../../../engine/core/built-ins.ts';
import { isBigInt, isNumeric } from '../../../../engine/core/field-types.ts';
import { expand, type Fields, type NumberField } from '../../../../engine/core/field.ts';
import { own } from '../../../../engine/core/json.ts';
import type { Placement, ProjectDocument, SpawnerSpec } from '../../../../engine/project/document.ts';
import { resolveConfig } from '../../../../engine/project/inheritance.ts';
import { fieldsOf, splitFieldKey, traitsOf, withDefaults } from '../../../../engine/project/schema.ts';
import { placedTrait } from '../../../../engine/project/world/placement.ts';

export type PlacementShape = Placement['shape'];

const length = (doc: string) => ({ type: 'f64', min: 0, doc }) as const;

/** What each shape has beside the `x` and `y` of its centre. */
export const SIZES: Readonly<Record<PlacementShape, Fields>> = {
  point: {},
  circle: { radius: length('Entities are spread evenly inside it.') },
  ring: { radius: length('The outer edge.'), innerRadius: length('The inner edge.') },
  rectangle: { width: length('Along x.'), height: length('Along y.') },
  grid: { spacing: length('From one entity to the next.'), columns: { type: 'u32', min: 1 } },
  box: { z: 'f64', width: length('Along x.'), height: length('Along y.'), depth: length('Along z.') },
  sphere: {
    z: 'f64',
    radius: length('Of the outer surface.'),
    innerRadius: length('A smaller one fills the shell between them.'),
  },
  ground: { z: 'f64', width: length('Along x.'), depth: length('Along z.') },
};

/** The same place and roughly the same extent, in another shape. */
export function reshape({ placement: old, count }: SpawnerSpec, shape: PlacementShape): Placement {
  const side = Math.max(Math.ceil(Math.sqrt(count)), 1);
  const reach =
    !old || old.shape === 'point'
      ? placedTrait({ shape }) === Transform3D
        ? 5
        : 100
      : 'radius' in old
        ? old.radius
        : old.shape === 'grid'
          ? (old.spacing * side) / 2
          : old.width / 2;
  const centre = { ...(old?.x !== undefined && { x: old.x }), ...(old?.y !== undefined && { y: old.y }) };
  const deep = { ...centre, ...(old?.z !== undefined && { z: old.z }) };
  if (shape === 'box') return { shape, ...deep, width: reach * 2, height: reach * 2, depth: reach * 2 };
  if (shape === 'sphere') return { shape, ...deep, radius: reach };
  if (shape === 'ground') return { shape, ...deep, width: reach * 2, depth: reach * 2 };
  if (shape === 'point') return { shape, ...centre };
  if (shape === 'circle') return { shape, ...centre, radius: reach };
  if (shape === 'ring') return { shape, ...centre, radius: reach, innerRadius: reach / 2 };
  if (shape === 'rectangle') return { shape, ...centre, width: reach * 2, height: reach * 2 };
  return { shape, ...centre, spacing: Math.max(Math.round((reach * 2) / side), 1) };
}

/** A placement's numbers, with those that it leaves out as the spawner works them out. */
export function placementValues({ shape: _, ...numbers }: Placement, count: number): Record<string, number> {
  const innerRadius = 'radius' in numbers ? numbers.radius : 0;
  return { x: 0, y: 0, z: 0, innerRadius, columns: Math.max(Math.ceil(Math.sqrt(count)), 1), ...numbers };
}

export function rangeField(document: ProjectDocument, key: string): NumberField {
  const [trait, field] = splitFieldKey(key);
  return expand(fieldsOf(traitsOf(document)[trait]!)[field]!) as NumberField;
}

/** The number fields of what a spawner makes that have no range yet, each with the value that a range would start from. */
export function rangeChoices(document: ProjectDocument, spawner: SpawnerSpec): Map<string, number> {
  const choices = new Map<string, number>();
  for (const config of Object.keys(spawner.configs)) {
    const traits = new Map([
      ...(spawner.placement ? [[placedTrait(spawner.placement).name, {}] as const] : []),
      ...resolveConfig(document, config).traits,
    ]);
    for (const [trait, written] of traits) {
      const spec = traitsOf(document)[trait]!;
      for (const [name, field] of Object.entries(fieldsOf(spec))) {
        const key = `${trait}.${name}`;
        const value = Number(own(withDefaults(spec, written), name));
        const fits = isNumeric(field) && !isBigInt(field);
        if (fits && !choices.has(key) && !own(spawner.random, key))
          choices.set(key, Number.isFinite(value) ? value : 0);
      }
    }
  }
  return choices;
}
