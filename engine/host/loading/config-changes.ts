import type { AnyTrait, Resource } from '../../core/definitions.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import type { Leaf } from '../../core/layout.ts';
import type { Registry } from '../../core/storage/registry.ts';
import { type ReferenceBase, type ScenePair, shownValues } from '../../project/compare/scene-pair.ts';
import type { TraitSpec } from '../../project/document.ts';
import { canonical, convertValue } from '../../project/edits/convert.ts';
import { getAt } from '../../project/edits/paths.ts';
import type { Resolved } from '../../project/inheritance.ts';
import { structFor, traitsOf } from '../../project/schema.ts';

/** What the project gives one field now, and what it gave, converted. Both are written as in a file. */
export interface FieldChange {
  readonly leaf: Leaf;
  readonly value: Json;
  /** Undefined where the field is new, or its old value has nothing near it. */
  readonly before: Json | undefined;
  readonly changed: boolean;
}

/** What an instance should be, against what it should have been. */
export type ConfigChange =
  | { readonly kind: 'gain'; readonly trait: string; readonly values: JsonObject }
  | { readonly kind: 'lose'; readonly trait: string }
  | { readonly kind: 'flag'; readonly flag: string; readonly on: boolean }
  | ({ readonly kind: 'value'; readonly trait: string } & FieldChange);

/** An entity, a config or a child of one, as one version of the project has it. */
export interface Version extends ReferenceBase {
  readonly resolved: Resolved;
}

export function* changesBetween(pair: ScenePair, before: Version, after: Version, registry: Registry) {
  const newName = (name: string) => pair.renames.newName('definition', name);
  const specs = traitsOf(pair.after);
  const gained = new Map(after.resolved.traits);
  for (const [name, had] of before.resolved.traits) {
    const trait = newName(name);
    const values = gained.get(trait);
    if (!values) {
      if (own(specs, trait)) yield { kind: 'lose', trait } satisfies ConfigChange;
      continue;
    }
    gained.delete(trait);
    const old = { ...before, name, spec: traitsOf(pair.before)[name]!, values: had };
    const now = { ...after, name: trait, spec: specs[trait]!, values };
    for (const change of fieldChanges(pair, old, now, registry.byName.get(trait) as AnyTrait))
      yield { kind: 'value', trait, ...change } satisfies ConfigChange;
  }
  for (const [trait, values] of gained) yield { kind: 'gain', trait, values } satisfies ConfigChange;

  const flags = new Map([...before.resolved.flags].map(([flag, on]) => [newName(flag), on]));
  for (const flag of new Set([...flags.keys(), ...after.resolved.flags.keys()])) {
    const on = after.resolved.flags.get(flag) ?? false;
    if (on !== (flags.get(flag) ?? false)) yield { kind: 'flag', flag, on } satisfies ConfigChange;
  }
}

interface Given extends ReferenceBase {
  readonly name: string;
  readonly spec: TraitSpec;
  readonly values: JsonObject;
}

/** Leaves out a field that has not changed and is at its default, since nothing can need that written. */
export function fieldChanges(pair: ScenePair, old: Given, now: Given, { layout }: AnyTrait | Resource): FieldChange[] {
  const had = shownValues(old.spec, old.values, pair.oldTargets(old, now));
  const converted = convertValue(had, structFor(old.spec), structFor(now.spec), pair.renames, [old.name]);
  const has = shownValues(now.spec, now.values, pair.newTargets(now));
  const defaults = shownValues(now.spec, {}, pair.newTargets(now));
  return layout.leaves.flatMap((leaf) => {
    const near = getAt(converted, leaf.path);
    const before = near === undefined ? undefined : canonical(leaf.spec, near);
    const value = getAt(has, leaf.path) as Json;
    const changed = before !== undefined && JSON.stringify(before) !== JSON.stringify(value);
    const isDefault = JSON.stringify(getAt(defaults, leaf.path)) === JSON.stringify(value);
    return changed || !isDefault ? [{ leaf, value, before, changed }] : [];
  });
}
