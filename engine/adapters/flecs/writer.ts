import { describe, UsageError } from '../../core/errors.ts';
import type { Json, JsonObject } from '../../core/json.ts';
import type { EntityRef } from '../../debug/entities.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import { DEFINITION_KINDS } from './census.ts';
import type { Inspection } from './inspection.ts';
import { isBuiltIn, pathOfRef } from './paths.ts';
import type { FlecsEntity, Reader } from './reader.ts';
import { FlecsRefusal } from './rest.ts';
import type { FlecsSystems } from './systems.ts';
import { DISABLED, type FlecsTrait, type HeldTrait, targetKey, traitOf, valuesOf } from './traits.ts';
import { writeAt } from './value-types.ts';

const has = ({ parts }: FlecsEntity, path: string) => parts.some(({ first }) => first === path);

/**
 * Makes one edit at a time, each after a fresh look at its entity. Flecs ends the game on much that it takes for the
 * game's own mistake, so whatever is known to do that is refused here.
 */
export class Writer {
  constructor(
    private readonly reader: Reader,
    private readonly inspection: Inspection,
    private readonly systems: FlecsSystems,
  ) {}

  /** Gives the entity that it made or changed. In `bulk`, it passes over one that is gone, or lacks the trait to set. */
  async apply(edit: LiveEdit, bulk = false): Promise<EntityRef | null> {
    const { reader } = this;
    if (edit.op === 'spawn') return (await reader.atPaths([`#${await reader.rest.create()}`]))[0]?.ref ?? null;
    const ref = edit.op === 'resource' ? edit.resource : edit.ref;
    const [entity] = await reader.entities([ref]);
    if (!entity && bulk) return null;
    if (!entity) throw new UsageError(`${describe(ref)} is no longer in the world.`);
    if (isBuiltIn(entity.path) || (edit.op !== 'resource' && DEFINITION_KINDS.some((kind) => has(entity, kind))))
      throw new UsageError(`${ref} is a definition, such as a component or a system, and Orrery leaves it as it is.`);
    const name = edit.op === 'resource' ? ref : 'trait' in edit ? edit.trait : undefined;
    const part = this.inspection.partsOf(entity).find((each) => each.name === name);
    switch (edit.op) {
      case 'resource':
      case 'set':
        if (!part && bulk) return null;
        if (!part) throw new UsageError(`${ref} has no ${name}.`);
        await this.set(entity, part, edit.values);
        break;
      case 'add':
        if (!part) await this.add(entity, edit.trait);
        break;
      case 'remove':
        if (part) await this.remove(entity, part);
        break;
      case 'flag':
        if (edit.flag !== DISABLED) throw new UsageError(`The game has no flag ${describe(edit.flag)}.`);
        await reader.rest.change('PUT', 'toggle', entity.id, { enable: !edit.on });
        break;
      case 'despawn':
        await this.despawn(entity);
        break;
      default:
        throw new UsageError(`Orrery cannot ${edit.op} a Flecs entity.`);
    }
    return ref;
  }

  private async set(entity: FlecsEntity, part: HeldTrait, values: JsonObject): Promise<void> {
    const key = part.second === undefined ? undefined : targetKey(part);
    const members = Object.fromEntries(Object.entries(values).filter(([name]) => name !== key));
    const setsMembers = Object.keys(members).length > 0;
    if (setsMembers && !part.type) throw new UsageError(`${part.name} holds no data.`);
    const value = setsMembers ? writeAt(part.name, part.type!, members, valuesOf(part, this.reader.refOf)) : undefined;
    const target = key && values[key];
    if (target === null) return this.remove(entity, part);
    if (typeof target !== 'string' || pathOfRef(target) === part.second) {
      if (value !== undefined) await this.put(entity, part, value);
      return;
    }
    // Flecs has no way to change a target, so a new pair takes the old one's values and place.
    requireOwn(entity, part);
    const moved = traitOf(part.first, pathOfRef(target));
    await this.put(entity, moved, part.sent ?? undefined);
    if (value !== undefined) await this.put(entity, moved, value);
    await this.remove(entity, part);
  }

  private async add(entity: FlecsEntity, name: string): Promise<void> {
    const { drafts } = this.inspection;
    const trait = (await this.inspection.traits()).get(name);
    if (!trait) throw new UsageError(`The game has no component, tag or pair ${describe(name)}.`);
    if (trait.second === null) drafts.set(entity.ref, [...(drafts.get(entity.ref) ?? []), trait]);
    else await this.put(entity, trait);
  }

  private async remove(entity: FlecsEntity, part: HeldTrait): Promise<void> {
    const { drafts } = this.inspection;
    requireOwn(entity, part);
    if (part.second === null) drafts.set(entity.ref, drafts.get(entity.ref)?.filter((it) => it !== part) ?? []);
    else await this.reader.rest.change('DELETE', 'component', entity.id, { component: idOf(await this.ends(part)) });
  }

  private async put(entity: FlecsEntity, trait: FlecsTrait, value?: Json): Promise<void> {
    const ends = await this.ends(trait);
    if (!entity.parts.some(({ name }) => name === trait.name)) requireAllowed(entity, ends);
    const options = { component: idOf(ends), value: value === undefined ? undefined : JSON.stringify(value) };
    await this.reader.rest.change('PUT', 'component', entity.id, options).catch((error) => {
      if (!(error instanceof FlecsRefusal && error.reason.startsWith('invalid value'))) throw error;
      throw new UsageError(`Flecs refused ${options.value} for ${trait.name}. It may not fit the member's type.`);
    });
  }

  /** The component or tag, or both ends of a pair. They are then named by id, which needs no escapes. */
  private async ends({ name, first, second }: FlecsTrait): Promise<FlecsEntity[]> {
    if (isBuiltIn(first)) throw new UsageError(`${name} is a part of Flecs itself, and Orrery leaves it as it is.`);
    const paths = second ? [first, second] : [first];
    return (await this.reader.atPaths(paths, {})).map((end, index) => {
      if (!end) throw new UsageError(`The game has no entity ${describe(paths[index])}.`);
      return end;
    });
  }

  private async despawn({ id, ref, path, parent = '' }: FlecsEntity): Promise<void> {
    const { traits, types } = await this.reader.catalogue.read();
    const defined = path.startsWith('#') ? [] : [...traits.map((it) => it.first), ...(await this.systems.queried())];
    if (defined.some((each) => each === path || each.startsWith(`${path}.`)) || types.has(parent))
      throw new UsageError(`${ref} is or holds a definition, such as a tag, so Orrery does not delete it.`);
    await this.reader.rest.change('DELETE', 'entity', id);
  }
}

const idOf = ([first, second]: readonly FlecsEntity[]) => (second ? `(#${first!.id}, #${second.id})` : `#${first!.id}`);

function requireOwn({ ref }: FlecsEntity, { name, from }: HeldTrait): void {
  if (from !== undefined) throw new UsageError(`${ref} inherits ${name} from ${from}. Change it there.`);
}

function requireAllowed(entity: FlecsEntity, [first, target]: readonly FlecsEntity[]): void {
  const is = (tag: string) => has(first!, `flecs.core.${tag}`);
  const layout = first!.parts.find((part) => part.first === 'flecs.core.Component')?.sent as JsonObject | undefined;
  if (layout?.size && !is('PairIsTag') && !has(first!, 'flecs.meta.TypeSerializer'))
    throw new UsageError(`${first!.ref} has no reflection data, so Orrery cannot give it a first value.`);
  if (is('Singleton')) throw new UsageError(`${first!.ref} is a singleton.`);
  if (!target) return;
  const oneOf = first!.parts.find((part) => part.first === 'flecs.core.OneOf');
  const family = oneOf && (oneOf.second ?? first!.path);
  if (family && target.parent !== family) throw new UsageError(`${first!.ref} takes only children of ${family}.`);
  if (is('Acyclic') && target.id === entity.id)
    throw new UsageError(`${first!.ref} cannot lead back to ${entity.ref}.`);
}
