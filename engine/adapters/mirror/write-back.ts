// Carries the editor's changes from a mirror to the game, each only after the entity and the types are checked.
import { describe, formatPath, type Path, UsageError } from '../../core/errors.ts';
import { expand, type FieldSpec, structOf } from '../../core/field.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { clone } from '../../core/saving/clone.ts';
import { entityOf } from '../../debug/entities.ts';
import { definitionOf, type LiveEdit, valuesOf } from '../../debug/live-edits.ts';
import type { Component, GameMirror } from './mirror.ts';
import { isAbsent } from './shapes.ts';

type Holder = Record<string | number, unknown>;

/** Returns the entity that the edit made or changed, or NONE. Throws a UsageError if it is refused. */
export function writeBack<Foreign>(mirror: GameMirror<Foreign>, edit: LiveEdit): Entity {
  const { adapter, world } = mirror;
  if (edit.op === 'spawn') return mirror.handleOf(adapter.spawn());
  if (edit.op !== 'set' && edit.op !== 'add' && edit.op !== 'remove' && edit.op !== 'despawn')
    throw new UsageError(`The ${adapter.engine} adapter cannot make the edit "${edit.op}".`);
  const entity = entityOf(world, edit.ref);
  const original = mirror.originalOf(entity);
  mirror.refresh(entity);
  if (original === undefined) throw new UsageError(`${describe(edit.ref)} is no longer in the world.`);
  if (!('trait' in edit)) adapter.despawn(original);
  else {
    const { name } = definitionOf(world, 'trait', edit.trait);
    const component = mirror.components.get(name)!;
    const now = own(adapter.read(original), name);
    if (edit.op === 'add' && isAbsent(now)) adapter.add(original, name, () => exampleOf(component));
    if (edit.op === 'remove' && !isAbsent(now)) adapter.remove(original, name);
    if (edit.op === 'set') {
      if (isAbsent(now)) throw new UsageError(`${edit.ref} no longer has ${name}.`);
      const values = valuesOf(world, component.trait, edit.values);
      const holder: Holder = { [name]: component.wrapped ? { value: now } : now };
      const writes = [...writesOf(mirror, structOf(component.trait.fields), holder, [name], values)];
      for (const write of writes) write();
      adapter.write(original, name, component.wrapped ? (holder[name] as Holder).value : now);
    }
  }
  mirror.refresh(entity);
  return world.alive(entity) ? entity : NONE;
}

/** What puts `value` at the last step of `path` in `holder`, keeping the game's own objects and arrays. */
function* writesOf(
  mirror: GameMirror,
  spec: FieldSpec,
  holder: Holder,
  path: Path,
  value: unknown,
): Generator<() => void> {
  const field = expand(spec);
  const key = path.at(-1)!;
  const now = holder[key];
  if (field.type === 'object') return;
  if (field.type === 'entity') return yield () => (holder[key] = mirror.originalOf(value as Entity) ?? null);
  if (isAbsent(now)) throw new UsageError(`This entity has no ${formatPath(path)}, so it cannot be set.`);
  if (field.type === 'struct') {
    for (const [name, member] of Object.entries(value as Holder))
      yield* writesOf(mirror, own(field.fields, name)!, now as Holder, [...path, name], member);
  } else if (field.type === 'list') {
    const items = value as unknown[];
    const list = now as unknown[];
    const isPlain = typeof items[0] !== 'object' && !['entity', 'object'].includes(expand(field.of).type);
    if (isPlain && Array.isArray(list)) return yield () => list.splice(0, list.length, ...items);
    if (items.length !== list.length)
      throw new UsageError(`${formatPath(path)} must keep its length of ${list.length}.`);
    for (const [index, item] of items.entries())
      yield* writesOf(mirror, field.of, now as Holder, [...path, index], item);
  } else yield () => (holder[key] = value);
}

function exampleOf({ trait, example }: Component): unknown {
  const { opaque, remap } = trait.layout.codec;
  if (example === undefined) throw new UsageError(`No entity has had ${trait.name}, so there is no value to copy.`);
  if (!opaque && !remap) return clone(example);
  throw new UsageError(`${trait.name} holds objects of the game's, so only the game can add it.`);
}
