import type { Path } from '../../../engine/core/errors.ts';
import type { Json, JsonObject } from '../../../engine/core/json.ts';
import { absoluteReference } from '../../../engine/core/relative.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { type LocatedOwner, locateOwner, type Owner } from '../../../engine/project/edits/owners.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import type { Resolved } from '../../../engine/project/inheritance.ts';
import { mapTrait, withoutParent } from '../../../engine/project/members.ts';
import { traitsOf, withDefaults } from '../../../engine/project/schema.ts';
import type { Refusal } from '../../state/project/project.ts';
import type { Each } from '../../widgets/fields/editor.ts';

/** What one subject has, with every field filled in. */
export interface AuthoredReading extends Resolved {
  readonly owner: Owner;
  readonly found: LocatedOwner;
}

/** An entity's references are all given as ids, as the world gives them. A config's may be relative. */
export function fillIn(document: ProjectDocument, { entity, path }: LocatedOwner, resolved: Resolved): Resolved {
  const { traits, flags } = path.length > 0 ? withoutParent(resolved) : resolved;
  const absolute = (reference: string) => (entity ? absoluteReference(entity.id, reference) : reference);
  const full = [...traits].map(([name, values]): [string, JsonObject] => [
    name,
    withDefaults(traitsOf(document)[name]!, mapTrait(document, name, values, absolute)),
  ]);
  return { traits: new Map(full), flags };
}

/** Leaves out the owners that the project does not have. */
export function readAuthored(document: ProjectDocument, owners: readonly Owner[]): AuthoredReading[] {
  return owners.flatMap((owner) => {
    const found = locateOwner(document, owner);
    return found ? { owner, found, ...fillIn(document, found, found) } : [];
  });
}

/** What several subjects have in common, and where they differ. The last one's values stand for all. */
export function compare(readings: readonly Resolved[], traitNames: readonly string[], flagNames: readonly string[]) {
  const last = readings.at(-1)!;
  const differ = (read: (reading: Resolved) => unknown) => {
    const text = readings.length > 1 ? JSON.stringify(read(last)) : undefined;
    return readings.length > 1 && readings.some((reading) => JSON.stringify(read(reading)) !== text);
  };
  const partial = traitNames.filter((name) => differ(({ traits }) => traits.has(name)));
  return {
    partial,
    common: traitNames.flatMap((name) => {
      const values = last.traits.get(name);
      return values && !partial.includes(name) ? { name, values } : [];
    }),
    flags: flagNames.map((name) => {
      const mixed = differ(({ flags }) => flags.get(name) ?? false);
      return { name, mixed, on: !mixed && (last.flags.get(name) ?? false) };
    }),
    mixedAt: ([trait, ...field]: Path) => differ(({ traits }) => getAt(traits.get(String(trait)), field)),
  };
}

/** One field of all the subjects. `set` gets the trait's values to write, a set for each of them. */
export function eachOf(
  readings: readonly Resolved[],
  [name, ...field]: Path,
  edit: (edits: readonly RecipeEdit[], squash?: string) => Refusal,
): Each {
  const trait = String(name);
  const setting = (value: Json): RecipeEdit => ({ op: 'set', trait, values: setAt({}, field, value) });
  return {
    values: readings.map(({ traits }) => getAt(traits.get(trait), field) as Json),
    onChange: (values, squash) => edit(values.map(setting), squash),
  };
}
