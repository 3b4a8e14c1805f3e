// Carries the editor's changes from a mirror to the game, each only after the entity and the types are checked.
import { describe, formatPath, type Path, UsageError } from '../../core/errors.ts';
import { expand, type FieldSpec, structOf } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { clone } from '../../core/saving/clone.ts';
import { definitionOf, type LiveEdit, valuesOf } from '../../debug/live-edits.ts';
import { OWN_VALUE } from '../tape/components.ts';
import type { Mirror, Mirrored } from '../tape/mirror.ts';
import { membersOf } from './members.ts';
import type { Recorder } from './recorder.ts';

type Holder = Record<string | number, unknown>;

const isAbsent = (value: unknown) => value === null || value === undefined;

/** The mirror must show the present. Returns the game's entity that the edit made or changed. Throws a UsageError if it is refused. */
export function writeBack<Foreign>(
  recorder: Recorder<Foreign>,
  { world, components }: Mirror,
  edit: LiveEdit,
): Foreign {
  const { adapter, roster } = recorder;
  if (edit.op === 'spawn') return adapter.spawn();
  if (edit.op !== 'set' && edit.op !== 'add' && edit.op !== 'remove' && edit.op !== 'despawn')
    throw new UsageError(`The ${adapter.engine} adapter cannot make the edit "${edit.op}".`);
  const original = roster.find(edit.ref);
  if (original === undefined) throw new UsageError(`${describe(edit.ref)} is no longer in the world.`);
  recorder.touch(original);
  if (!('trait' in edit)) {
    adapter.despawn(original);
    return original;
  }
  const { name } = definitionOf(world, 'trait', edit.trait);
  const component = components.get(name)!;
  const now = own(adapter.read(original), name);
  const exampleOf = () => {
    const holder = roster.find(world.state.storage.labels.nameOf(world.query(component.trait).at(0)));
    return copyOf(component, holder === undefined ? recorder.examples.get(name) : adapter.read(holder)[name]);
  };
  if (edit.op === 'add' && isAbsent(now)) adapter.add(original, name, exampleOf);
  if (edit.op === 'remove' && !isAbsent(now)) adapter.remove(original, name);
  if (edit.op !== 'set') return original;

  if (isAbsent(now)) throw new UsageError(`${edit.ref} no longer has ${name}.`);
  const values = valuesOf(world, component.trait, edit.values);
  const originalOf = (entity: Entity) => roster.find(world.state.storage.labels.nameOf(entity));
  const holder: Holder = { [name]: now };
  const writes = [...writesOf(originalOf, structOf(component.trait.fields), holder, [name], values)];
  for (const write of writes) write();
  adapter.write(original, name, holder[name]);
  return original;
}

/** What puts `value` at the last step of `path` in `holder`, keeping the game's own objects and arrays. */
function* writesOf(
  originalOf: (entity: Entity) => unknown,
  spec: FieldSpec,
  holder: Holder,
  path: Path,
  value: unknown,
): Generator<() => void> {
  const field = expand(spec);
  const key = path.at(-1)!;
  const now = holder[key];
  if (field.type === 'object') return;
  if (field.type === 'entity') return yield () => (holder[key] = originalOf(value as Entity) ?? null);
  if (isAbsent(now)) throw new UsageError(`This entity has no ${formatPath(path)}, so it cannot be set.`);
  if (field.type === 'struct') {
    const isStruct = membersOf(now) !== undefined;
    for (const [name, member] of Object.entries(value as Holder)) {
      const inner = own(field.fields, name)!;
      // What is no object of fields, or is an entity, is shown as a member of itself.
      const isOwnValue = name === OWN_VALUE && !(isStruct && OWN_VALUE in (now as Holder));
      if (isOwnValue) yield* writesOf(originalOf, inner, holder, path, member);
      else if (isStruct) yield* writesOf(originalOf, inner, now as Holder, [...path, name], member);
      else throw new UsageError(`This entity has no ${formatPath([...path, name])}, so it cannot be set.`);
    }
  } else if (field.type === 'list') {
    const items = value as unknown[];
    const list = now as unknown[];
    const isPlain = typeof items[0] !== 'object' && !['entity', 'object'].includes(expand(field.of).type);
    if (isPlain && Array.isArray(list)) return yield () => list.splice(0, list.length, ...items);
    if (items.length !== list.length)
      throw new UsageError(`${formatPath(path)} must keep its length of ${list.length}.`);
    for (const [index, item] of items.entries())
      yield* writesOf(originalOf, field.of, now as Holder, [...path, index], item);
  } else yield () => (holder[key] = value);
}

function copyOf({ trait }: Mirrored, example: unknown): unknown {
  const { opaque, remap } = trait.layout.codec;
  if (example === undefined) throw new UsageError(`No entity has had ${trait.name}, so there is no value to copy.`);
  if (!opaque && !remap) return clone(example);
  throw new UsageError(`${trait.name} holds objects of the game's, so only the game can add it.`);
}
