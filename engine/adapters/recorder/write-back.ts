// Carries the editor's changes from a mirror to the game, each only after the entity and the types are checked.
import { ChildOf } from '../../core/built-ins.ts';
import { describe, UsageError } from '../../core/errors.ts';
import { structOf } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import { clone } from '../../core/saving/clone.ts';
import { definitionOf, type LiveEdit, valuesOf } from '../../debug/live-edits.ts';
import type { Mirror, Mirrored } from '../tape/mirror.ts';
import { isSceneNode, membersOf } from './members.ts';
import type { Recorder } from './recorder.ts';
import { type Indexable, isAbsent, type EditedEntity, setValue } from './set-value.ts';
import { setRelation } from './set-relation.ts';
import { READ_LIMITS } from './reading.ts';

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
  // The tree asks for ChildOf, whatever the game calls its hierarchy.
  const asked = edit.trait === ChildOf.name ? (adapter.relations?.hierarchy ?? edit.trait) : edit.trait;
  const { name } = definitionOf(world, 'trait', asked);
  const component = components.get(name)!;
  const now = own(adapter.read(original), name);
  const exampleOf = () => {
    const holder = roster.find(world.state.storage.labels.nameOf(world.query(component.trait).at(0)));
    if (own(adapter.views, name))
      throw new UsageError(`${name} has a view of the game's, so only the game can add it.`);
    return copyOf(component, holder === undefined ? recorder.examples.get(name) : adapter.read(holder)[name]);
  };
  if (edit.op === 'add' && isAbsent(now)) adapter.add(original, name, exampleOf);
  if (edit.op === 'remove' && !isAbsent(now)) adapter.remove(original, name);
  if (edit.op !== 'set') return original;

  if (isAbsent(now)) throw new UsageError(`${edit.ref} no longer has ${name}.`);
  const values = valuesOf(world, component.trait, edit.values);
  const place: EditedEntity<Foreign> = {
    recorder,
    entity: original,
    originalOf: (entity) => roster.find(world.state.storage.labels.nameOf(entity)),
  };
  if (adapter.relations?.names.includes(name)) {
    setRelation(place, world, component.trait, values);
    return original;
  }
  const view = own(adapter.views, name);
  if (view && !view.write) throw new UsageError(`The game's view of ${name} has no write, so it is read-only.`);
  const holder: Indexable = { [name]: view ? view.read(now as never, original) : now };
  setValue(place, structOf(component.trait.fields), holder, [name], values);
  if (view) {
    const returned = view.write!(now as never, holder[name] as never, original);
    holder[name] = typeof now === 'object' ? now : (returned ?? now);
  }
  adapter.write(original, name, holder[name]);
  return original;
}

function holdsSceneNode(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null || depth > READ_LIMITS.depth + 1) return false;
  const inside = Array.isArray(value) ? value : (membersOf(value) ?? []).map((name) => (value as Indexable)[name]);
  return isSceneNode(value) || inside.some((member) => holdsSceneNode(member, depth + 1));
}

function copyOf({ trait }: Mirrored, example: unknown): unknown {
  const { opaque, remap } = trait.layout.codec;
  if (example === undefined) throw new UsageError(`No entity has had ${trait.name}, so there is no value to copy.`);
  if (!opaque && !remap && !holdsSceneNode(example)) return clone(example);
  throw new UsageError(`${trait.name} holds objects of the game's, so only the game can add it.`);
}
