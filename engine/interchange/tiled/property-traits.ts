import type { Fields } from '../../core/field.ts';
import type { Json, JsonObject } from '../../core/json.ts';
import { groupBy } from '../../project/group-by.ts';
import type { Draft } from '../draft.ts';
import type { TiledProperty } from './format.ts';
import { fieldsFor, membersOf, typeOf, valuesFor } from './properties.ts';

/** An object, a layer or a map. */
export interface PropertyHolder {
  readonly className: string;
  readonly properties: readonly TiledProperty[];
  /** What it is, unless an object. */
  readonly kind?: 'layer' | 'map';
}

/** The traits that hold a map's properties. */
export class PropertyTraits {
  /** By the name in Tiled. */
  private readonly traits = new Map<string, { name: string; fields: Fields }>();

  /** `holders` are all whose values will be asked for, and `find` gives the entity of an object's number. */
  constructor(
    private readonly draft: Draft,
    holders: readonly PropertyHolder[],
    private readonly find: (number: number) => Json,
  ) {
    const groups = holders.flatMap((holder) => [...this.grouped(holder)]);
    for (const [name, found] of groupBy(groups, ([name]) => name)) {
      const properties = found.flatMap(([, properties]) => properties);
      const fields = fieldsFor(properties, (field) =>
        draft.notes.add('Properties whose type differs between objects, kept as text', field),
      );
      this.traits.set(name, { name: draft.defineTrait(name, fields), fields });
    }
  }

  /** By the names of the traits. */
  valuesOf(holder: PropertyHolder): Record<string, JsonObject> {
    const entries = [...this.grouped(holder)].map(([name, properties]) => {
      const trait = this.traits.get(name)!;
      return [trait.name, valuesFor(properties, trait.fields, this.find)];
    });
    return Object.fromEntries(entries);
  }

  /** Properties by the trait that takes them: their holder's class, or for one that is itself a class, its own name. */
  private grouped({ className, properties, kind }: PropertyHolder): Map<string, TiledProperty[]> {
    const plain = properties.filter((property) => typeOf(property) !== 'class');
    const name = className || [this.draft.stem, kind, 'properties'].filter(Boolean).join(' ');
    const groups = new Map(className || plain.length > 0 ? [[name, plain]] : []);
    for (const property of properties.filter((one) => !plain.includes(one))) {
      groups.set(property.name, [...(groups.get(property.name) ?? []), ...membersOf(property)]);
    }
    return groups;
  }
}
