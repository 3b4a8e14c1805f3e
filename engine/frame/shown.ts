// The fields that say how they show in the viewport.
import { Appearance, ChildOf, Shape } from '../core/built-ins.ts';
import { cached } from '../core/cached.ts';
import type { AnyTrait } from '../core/definitions.ts';
import { codecOf } from '../core/field-types.ts';
import { expand, type Field, type FieldSpec, leafFields, structOf } from '../core/field.ts';
import type { Entity } from '../core/handle.ts';
import { type Json, mapValues } from '../core/json.ts';
import { composed, ORIGIN, type Pose } from '../core/pose.ts';
import { showOf } from '../core/show.ts';
import type { Storage } from '../core/storage/storage.ts';
import type { EntityRef } from '../debug/entities.ts';
import { liveValueText } from './details/live-values.ts';
import { type FrameColumns, SELECTED, type Size } from './frame.ts';
import { poseAt } from './poses.ts';

const MOST_FIELDS = 100;
export const MOST_LABELS = 200;
const LONGEST_LABEL = 60;

/** A selected entity's field that is, or holds, a radius, a point or a path. */
export interface ShownField {
  /** The entity's row in the frame. */
  readonly index: number;
  readonly ref: EntityRef;
  readonly trait: string;
  readonly field: string;
  readonly spec: FieldSpec;
  readonly value: Json;
  /** The entity's pose in the world, its parent's, and that of the top left of its parent's Appearance. */
  readonly pose: Pose;
  readonly parent: Pose;
  readonly corner: Pose;
  /** In three dimensions, where those three are the origin. */
  readonly space?: ShownSpace;
}

/** The matrices in the world of an entity and its parent. */
export interface ShownSpace {
  readonly entity: readonly number[];
  readonly parent: readonly number[];
}

type Rows = Pick<FrameColumns, 'handles' | 'state' | 'count'>;
type PlaceOf = (entity: Entity) => Pick<ShownField, 'pose' | 'parent' | 'corner' | 'space'>;

export interface FieldLabel {
  readonly index: number;
  readonly trait: string;
  readonly text: string;
}

function hasHandles(spec: FieldSpec): boolean {
  const field = expand(spec);
  if ((showOf(field)?.as ?? 'label') !== 'label') return true;
  if (field.type === 'list') return hasHandles(field.of);
  return field.type === 'struct' && Object.values(field.fields).some(hasHandles);
}

/** A game's default may be anything, which no message could carry. */
function withoutDefaults(spec: FieldSpec): Field {
  const { default: _, ...field } = expand(spec);
  if (field.type === 'list') return { ...field, of: withoutDefaults(field.of) };
  return field.type === 'struct' ? { ...field, fields: mapValues(field.fields, withoutDefaults) } : field;
}

const handledOf = cached(({ fields }: AnyTrait) =>
  Object.entries(fields).flatMap(([field, spec]) => (hasHandles(spec) ? { field, spec: withoutDefaults(spec) } : [])),
);

const labelledOf = cached(({ fields }: AnyTrait) =>
  leafFields(structOf(fields)).filter(({ field }) => showOf(field)?.as === 'label'),
);

/** Only a polygon and a line are drawn through their points. */
function pointsOfShape(kind: unknown) {
  const spec = { ...Shape.fields.points, show: { as: 'path', closed: kind === 'polygon' } } as const;
  return kind === 'polygon' || kind === 'line' ? [{ field: 'points', spec }] : [];
}

function selectedRows({ handles, state, count }: Rows): Map<Entity, number> {
  const rows = new Map<Entity, number>();
  for (let index = 0; index < count; index++) if (state[index]! & SELECTED) rows.set(handles[index]!, index);
  return rows;
}

/** `poses` are in the world. */
export function flatPlaceOf(storage: Storage, poses: Float32Array, entity: Entity) {
  const above = storage.targetOf(entity, ChildOf);
  const parent = above ? poseAt(poses, above) : ORIGIN;
  const { width = 0, height = 0 }: Partial<Size> = (above && storage.read(above, Appearance)) || {};
  return {
    pose: poseAt(poses, entity),
    parent,
    corner: composed(parent, { ...ORIGIN, x: -width / 2, y: -height / 2 }),
  };
}

export function shownFieldsOf(storage: Storage, frame: Rows, placeOf: PlaceOf, selected: Iterable<Entity>) {
  const shown: ShownField[] = [];
  let indexes: Map<Entity, number> | undefined;
  for (const entity of selected) {
    if (shown.length >= MOST_FIELDS) break;
    for (const trait of storage.tableOf(entity)!.blocks.keys()) {
      const fields = trait === Shape ? pointsOfShape(storage.read(entity, trait)!.kind) : handledOf(trait);
      const index = fields.length > 0 ? (indexes ??= selectedRows(frame)).get(entity) : undefined;
      if (index === undefined) continue;
      const values = storage.read(entity, trait)!;
      const place = placeOf(entity);
      for (const { field, spec } of fields) {
        const value = codecOf(trait.fields[field]!).toJson(values[field], storage.labels);
        shown.push({ index, ref: storage.labels.nameOf(entity), trait: trait.name, field, spec, value, ...place });
      }
    }
  }
  return shown.length > 0 ? shown : undefined;
}

/** Those of the selection, and then those of the others that are drawn, from the front, up to a limit. */
export function labelsOf(storage: Storage, { handles, state }: Rows, onlySelected: boolean) {
  const traits = [...storage.registry.byName.values()].filter(
    (each): each is AnyTrait => each.kind === 'trait' && labelledOf(each).length > 0,
  );
  if (traits.length === 0) return undefined;
  const labels: FieldLabel[] = [];
  for (const wanted of onlySelected ? [SELECTED] : [SELECTED, 0]) {
    for (let index = handles.length - 1; index >= 0 && labels.length < MOST_LABELS; index--) {
      if ((state[index]! & SELECTED) !== wanted) continue;
      for (const trait of traits) {
        if (!storage.has(handles[index]!, trait)) continue;
        for (const text of textsOf(storage, handles[index]!, trait)) labels.push({ index, trait: trait.name, text });
      }
    }
  }
  return labels.length > 0 ? labels : undefined;
}

/** Words speak for themselves. Any other value follows its field's name. */
function textsOf(storage: Storage, entity: Entity, trait: AnyTrait): string[] {
  return labelledOf(trait).flatMap(({ steps, field: { type } }) => {
    const value = liveValueText({ path: [trait.name, ...steps.map(String)] }, storage, entity);
    if (!value) return [];
    const text = type === 'string' || type === 'enum' ? value : `${steps.at(-1)} ${value}`;
    return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
  });
}
