import { expand } from '../../core/field.ts';
import { isFloat } from '../../core/field-types.ts';
import { own } from '../../core/json.ts';
import type { ProjectDocument, SpawnerSpec } from '../document.ts';
import { fieldsOf, splitFieldKey, traitsOf } from '../schema.ts';
import { apportion } from '../world/apportion.ts';
import { PLACEMENT, streamName } from '../world/streams.ts';
import type { ScenePair } from './scene-pair.ts';

/** How many it makes of each config, in the order that it makes them. */
export function sharesOf({ count, configs }: SpawnerSpec): [config: string, share: number][] {
  const shares = apportion(count, Object.values(configs));
  return Object.keys(configs).flatMap((name, index) => (shares[index] ? [[name, shares[index]]] : []));
}

/** Equal where the same range gives the same numbers. */
function drawOf(document: ProjectDocument, spawner: SpawnerSpec, key: string): string {
  const [trait, name] = splitFieldKey(key);
  const field = expand(fieldsOf(traitsOf(document)[trait]!)[name]!);
  return JSON.stringify([spawner.random![key], streamName(spawner, key), isFloat(field) && field.type]);
}

/** What a spawner does otherwise than it did, apart from what its configs hold. */
export function* spawnerChanges(pair: ScenePair, before: SpawnerSpec, after: SpawnerSpec): Generator<string> {
  const { renames } = pair;
  const wording = (shares: [string, number][]) => shares.map(([name, share]) => `${share} ${name}`).join(', then ');
  const made = wording(sharesOf(before).map(([name, share]) => [renames.newName('config', name), share]));
  const makes = wording(sharesOf(after));
  if (made !== makes) yield `makes ${makes || 'nothing'} in place of ${made || 'nothing'}`;

  const placing = (spawner: SpawnerSpec) => JSON.stringify([spawner.placement, streamName(spawner, PLACEMENT)]);
  if (before.placement && placing(before) !== placing(after)) yield 'places its entities anew';

  for (const key of Object.keys(before.random ?? {})) {
    const [trait, field] = splitFieldKey(key);
    const newKey = `${renames.newName('definition', trait)}.${renames.newName('field', field, [trait])}`;
    if (!own(after.random, newKey)) yield `loses its random range for ${key}`;
    else if (drawOf(pair.before, before, key) !== drawOf(pair.after, after, newKey)) yield `draws ${key} anew`;
  }
}
