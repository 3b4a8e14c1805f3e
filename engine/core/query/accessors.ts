import { type AnyTrait, isRelation } from '../definitions.ts';
import { UsageError, within } from '../errors.ts';
import { unknownField } from '../field-types.ts';
import { refuse } from '../codec.ts';
import type { Guard } from '../guard.ts';
import { isRecord } from '../json.ts';
import type { Group, Leaf } from '../layout.ts';
import { WRITE } from '../scope.ts';
import { type AccessorClass, accessorClass, type Property } from './generated.ts';

/** Throws, to say why the field with this label cannot be written. */
type Refusal = (label: string) => never;

/** The classes of the objects that `each` hands out. Each is made once, so that code which gets them stays fast. */
export class Accessors {
  private readonly writable = new Map<AnyTrait | string, AccessorClass>();
  private readonly readable = new Map<AnyTrait, AccessorClass>();
  private readonly numeric = new Map<AnyTrait, AccessorClass>();
  private readonly far = new Map<AnyTrait, AccessorClass>();

  constructor(private readonly guard: Guard) {}

  /** For the acting scope's own rows. Traits with the same plain numbers share a class, as a function of either expects. */
  own(trait: AnyTrait): AccessorClass {
    const { guard } = this;
    if (!guard.scope.may(WRITE, trait))
      return made(this.readable, trait, trait, (label) => guard.refuseWrite(trait, label));
    const { leaves } = trait.layout;
    if (guard.scope.rights.parallel && leaves.some(({ codec }) => !codec.array)) {
      const refusal = (label: string) =>
        guard.refuseInParallel(`write ${label}, only numbers and flags`, 'Use world.defer.add');
      return made(this.numeric, trait, trait, refusal, true);
    }
    const plain = !isRelation(trait) && leaves.every((leaf) => leaf.path.length === 1 && isDirect(leaf));
    return made(
      this.writable,
      plain ? JSON.stringify(leaves.map(({ name, codec }) => [name, codec.array!.name])) : trait,
      trait,
    );
  }

  /** Whether the acting scope's accessor does no more with the field at `path` than read or write its cell. */
  isDirect(trait: AnyTrait, path: readonly string[], assigned: boolean): boolean {
    const leaf = trait.layout.leaves.find(
      (leaf) => leaf.path.length === path.length && leaf.path.every((name, at) => name === path[at]),
    );
    if (!leaf || !isDirect(leaf)) return false;
    return !assigned || (this.guard.scope.may(WRITE, trait) && !(isRelation(trait) && leaf.index === 0));
  }

  /** For another entity's row. */
  via(trait: AnyTrait): AccessorClass {
    return made(this.far, trait, trait, (label) => {
      throw new UsageError(`${label} is read through via(), so it is read-only. Change it with world.set.`);
    });
  }
}

/** With a `refusal` nothing can be written, unless `numbers` can. */
function made<Key>(
  classes: Map<Key, AccessorClass>,
  key: Key,
  trait: AnyTrait,
  refusal?: Refusal,
  numbers = false,
): AccessorClass {
  if (!classes.has(key)) {
    const properties = propertiesOf(trait.layout.root, refusal, numbers);
    const set = () => {
      throw new UsageError(`${trait.name}.target is read-only in queries. Change it with world.set.`);
    };
    if (isRelation(trait)) properties[0] = { name: 'target', set };
    classes.set(key, classOf(properties));
  }
  return classes.get(key)!;
}

/** True where a value goes into its column as it is. */
function isDirect({ codec: { array, cell } }: Leaf): boolean {
  return array !== undefined && !cell && array !== BigInt64Array;
}

function classOf(properties: readonly Property[]): AccessorClass {
  const made = accessorClass(properties);
  if (!properties.some(({ name }) => name === 'toJSON')) {
    Object.defineProperty(made.prototype, 'toJSON', {
      value(this: Record<string, unknown>) {
        return Object.fromEntries(properties.map(({ name }) => [name, this[name]]));
      },
    });
  }
  return made;
}

function propertiesOf(group: Group, refusal: Refusal | undefined, numbers: boolean): Property[] {
  return group.members.map((member) => {
    const own = numbers && (member.members || member.codec.array) ? undefined : refusal;
    const property = member.members ? structProperty(member, refusal, numbers) : leafProperty(member, own);
    return own ? { ...property, set: () => own(member.label) } : property;
  });
}

function structProperty(group: Group, refusal: Refusal | undefined, numbers: boolean): Property {
  const Members = classOf(propertiesOf(group, refusal, numbers));
  const set = (columns: object, row: number, values: unknown) => {
    const members = new Members(columns, row) as Record<string, unknown>;
    const given = labelled(group.label, () => {
      if (!isRecord(values)) refuse(values, 'an object of fields');
      for (const name in values) if (!group.byName.has(name)) throw unknownField(name, group.byName.keys());
      return values;
    });
    for (const name in given) if (given[name] !== undefined) members[name] = given[name];
  };
  return { name: group.name, get: (columns: object, row) => new Members(columns, row), set };
}

function leafProperty(leaf: Leaf, refusal?: Refusal): Property {
  const { name, label, codec } = leaf;
  const { cell } = codec;
  if (isDirect(leaf)) return { name };
  const set = (column: unknown[], row: number, value: unknown) => {
    column[row] = labelled(label, () => leaf.toCell(value));
  };
  if (cell) return { name, set, get: (column: unknown[], row) => cell.to(column[row]) };
  if (!refusal || !codec.copy || codec.opaque) return { name, set };
  return { name, get: (column: unknown[], row) => readOnly(column[row], () => refusal(label)) };
}

function labelled<T>(label: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw within(error, label);
  }
}

/** A view of a list that refuses changes at any depth, which is cheaper than a copy. */
function readOnly(value: unknown, refuseChange: () => never): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get: (target, key) => readOnly(Reflect.get(target, key), refuseChange),
    set: refuseChange,
    deleteProperty: refuseChange,
    defineProperty: refuseChange,
  });
}
