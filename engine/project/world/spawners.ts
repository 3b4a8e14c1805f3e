import { Halted } from '../../core/built-ins.ts';
import type { AnyTrait, Part } from '../../core/definitions.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { Random } from '../../core/random.ts';
import { Hash } from '../../core/saving/hash.ts';
import type { WorldData } from '../../core/world-data.ts';
import type { SpawnerSpec } from '../document.ts';
import { splitFieldKey } from '../schema.ts';
import { apportion } from './apportion.ts';
import type { Definitions } from './definitions.ts';
import { place, placedTrait } from './placement.ts';
import { PLACEMENT, streamName } from './streams.ts';
import type { Transform3D } from '../../core/built-ins.ts';

export function runSpawner(world: WorldData, spawner: SpawnerSpec, { byName, configs }: Definitions): void {
  const { id, count, placement, halted } = spawner;
  const { labels } = world.state.storage;
  const randomFor = (purpose: string) => streamOf(world.state.seed, streamName(spawner, purpose));
  const forPlaces = randomFor(PLACEMENT);
  const ranges = Object.entries(spawner.random ?? {}).map(([key, range]) => {
    const [name, field] = splitFieldKey(key);
    const trait = byName.get(name) as AnyTrait;
    return { trait, field, draw: drawFrom(range, trait.fields[field]!, randomFor(key)) };
  });
  const names = Object.keys(spawner.configs);
  let placed = 0;
  apportion(count, Object.values(spawner.configs)).forEach((share, index) => {
    const name = names[index]!;
    const parts: Part[] = [configs[name]!, ...(halted ? [Halted] : [])];
    const entities = !placement
      ? world.spawnMany(share, parts)
      : world.spawnMany(share, [placedTrait(placement) as typeof Transform3D, ...parts], (start, end, { x, y, z }) => {
          const axes = [x, y, z];
          for (let row = start; row < end; row++) {
            place(placement, placed++, count, forPlaces).forEach((value, axis) => (axes[axis]![row] = value!));
          }
        });
    for (const entity of entities) labels.setOrigin(entity, name, id);
    for (const { trait, field, draw } of ranges) {
      for (const entity of entities) if (world.has(entity, trait)) world.set(entity, trait, { [field]: draw() });
    }
  });
}

function streamOf(seed: number, name: readonly string[]): () => number {
  const hash = String(new Hash().add(JSON.stringify([seed, ...name])));
  return new Random(parseInt(hash.slice(0, 13), 16)).next;
}

/** A whole-number field can get either end of its range. */
function drawFrom([least, most]: readonly [number, number], spec: FieldSpec, random: () => number): () => number {
  if (expand(spec).type.startsWith('f')) return () => least + random() * (most - least);
  return () => Math.ceil(least) + Math.floor(random() * (Math.floor(most) - Math.ceil(least) + 1));
}
