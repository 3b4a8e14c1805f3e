// Puts the editor's values into a game's own objects.
import { formatPath, type Path, UsageError } from '../../core/errors.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { OWN_VALUE } from '../tape/components.ts';
import { descriptorOf, isSceneNode, membersOf } from './members.ts';
import type { Recorder } from './recorder.ts';

export type Indexable = Record<string | number, unknown>;

/** The game's entity that is being edited. */
export interface EditedEntity<Foreign> {
  readonly recorder: Recorder<Foreign>;
  readonly entity: Foreign;
  /** The game's entity for one of the mirror's. */
  originalOf(entity: Entity): Foreign | undefined;
}

export const isAbsent = (value: unknown) => value === null || value === undefined;

/** Nothing is written unless all of it can be. */
export function setValue<Foreign>(
  place: EditedEntity<Foreign>,
  spec: FieldSpec,
  holder: Indexable,
  path: Path,
  value: unknown,
): void {
  for (const write of [...writesOf(place, spec, holder, path, value)]) write();
}

/** What puts `value` at the last step of `path` in `holder`, keeping the game's own objects and arrays. */
function* writesOf<Foreign>(
  place: EditedEntity<Foreign>,
  spec: FieldSpec,
  holder: Indexable,
  path: Path,
  value: unknown,
): Generator<() => void> {
  const field = expand(spec);
  const key = path.at(-1)!;
  const now = holder[key];
  if (field.type === 'object') return;
  const descriptor = descriptorOf(holder, key);
  const isFixed = descriptor && !descriptor.set && !descriptor.writable;
  if (isFixed && field.type !== 'struct' && field.type !== 'list')
    throw new UsageError(`${formatPath(path)} is read-only in the game.`);
  if (field.type === 'entity') return yield () => (holder[key] = referenceTo(place, path, value as Entity, now));
  // A node of PixiJS starts with no label.
  if (isAbsent(now) && !(field.type === 'string' && isSceneNode(holder)))
    throw new UsageError(`This entity has no ${formatPath(path)}, so it cannot be set.`);
  if (field.type === 'struct') {
    const isStruct = membersOf(now) !== undefined;
    for (const [name, member] of Object.entries(value as Indexable)) {
      const inner = own(field.fields, name)!;
      // What is no object of fields, or is an entity, is shown as a member of itself.
      const isOwnValue = name === OWN_VALUE && !(isStruct && OWN_VALUE in (now as Indexable));
      if (isOwnValue) yield* writesOf(place, inner, holder, path, member);
      else if (isStruct) yield* writesOf(place, inner, now as Indexable, [...path, name], member);
      else throw new UsageError(`This entity has no ${formatPath([...path, name])}, so it cannot be set.`);
    }
  } else if (field.type === 'list') {
    const items = value as unknown[];
    const list = now as unknown[];
    const isPlain = typeof items[0] !== 'object' && !['entity', 'object'].includes(expand(field.of).type);
    if (isPlain && Array.isArray(list)) return yield () => list.splice(0, list.length, ...items);
    if (expand(field.of).type === 'entity' && Array.isArray(list)) {
      const referenceAt = (item: unknown, at: number) => referenceTo(place, path, item as Entity, list[at]);
      return yield () => list.splice(0, list.length, ...items.map(referenceAt));
    }
    if (items.length !== list.length)
      throw new UsageError(`${formatPath(path)} must keep its length of ${list.length}.`);
    for (const [index, item] of items.entries())
      yield* writesOf(place, field.of, now as Indexable, [...path, index], item);
  } else yield () => (holder[key] = value);
}

/** What the game keeps at `path` to point at `target`. */
function referenceTo<Foreign>(place: EditedEntity<Foreign>, path: Path, target: Entity, now: unknown): unknown {
  const { recorder, entity } = place;
  const { references } = recorder.adapter;
  const original = place.originalOf(target);
  const way = path.filter((step) => typeof step === 'string').join('.');
  if (!references?.paths.includes(way)) return original ?? null;
  const number = references.numberOf(original);
  if (number === now && typeof path.at(-1) === 'string') recorder.repoint(entity, way);
  // A number that already points at nothing, such as -1, may mean more to the game.
  const staysNone = original === undefined && typeof now === 'number' && references.entityOf(now) === undefined;
  return staysNone ? now : number;
}
