import type { Trait } from '../../core/definitions.ts';
import { UsageError } from '../../core/errors.ts';
import { expand, type Fields, fieldInside } from '../../core/field.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import type { RowValues } from '../../core/layout.ts';
import { pairsIn } from '../../debug/query/pairs.ts';
import type { World } from '../../schedule/world.ts';
import { type Indexable, isAbsent, type EditedEntity, setValue } from './set-value.ts';

/** Points a relation where `values` say, and then writes its data. A pair that is pointed elsewhere takes its data along. */
export function setRelation<Foreign>(
  place: EditedEntity<Foreign>,
  world: World,
  trait: Trait<Fields>,
  values: RowValues,
): void {
  const { adapter, roster } = place.recorder;
  const { name, fields } = trait;
  const source = world.find(roster.idOf(place.entity)!);
  const shown = world.get(source, trait) as RowValues;
  const before = pairsIn(shown);
  const wanted = pairsIn(merged(shown, values));
  if (name === adapter.relations!.hierarchy) checkAncestry(world, trait, source, wanted[0]!.target);
  const targets = wanted.map(({ target }) => place.originalOf(target) ?? null);
  adapter.relations!.point(place.entity, name, targets);

  const value = adapter.read(place.entity)[name] as Indexable | undefined;
  const pairs = value ? (pairsIn(value) as Indexable[]) : [];
  const spec = expand(fieldInside(fields.targets, [0]) ?? { type: 'struct', fields });
  wanted.forEach(({ target, ...data }, at) => {
    const pair = pairs.find((each) => each.target === targets[at]);
    const wasUnchosen = !before[at]?.target && !before.some((old) => old.target === target);
    if (!pair || target === NONE || wasUnchosen || spec.type !== 'struct') return;
    for (const [key, member] of Object.entries(data)) {
      if (key === 'others' || !(key in pair) || (isAbsent(pair[key]) && Number.isNaN(member))) continue;
      // The engine may give a copy, so it is assigned again. A store may have nothing yet for a pair.
      const holder = { [key]: pair[key] ?? member };
      setValue(place, spec.fields[key]!, holder, [name, key], member);
      pair[key] = holder[key];
    }
  });
}

function merged(shown: RowValues, values: RowValues): RowValues {
  const isStruct = (value: unknown): value is RowValues =>
    typeof value === 'object' && !!value && !Array.isArray(value);
  const given = Object.entries(values).map(([name, value]) => {
    const old = shown[name];
    return [name, isStruct(value) && isStruct(old) ? merged(old, value) : value] as const;
  });
  return { ...shown, ...Object.fromEntries(given) };
}

function checkAncestry(world: World, hierarchy: Trait<Fields>, child: Entity, parent: Entity): void {
  const { storage } = world.state;
  const line = new Set<Entity>();
  for (let above = parent; above && !line.has(above); above = storage.targetOf(above, hierarchy)) line.add(above);
  if (line.has(child)) throw new UsageError(`${storage.labels.nameOf(child)} would be its own ancestor.`);
}
