import type { AnyTrait } from '../core/definitions.ts';
import type { Entity } from '../core/handle.ts';
import type { Storage } from '../core/storage/storage.ts';

/** Every entity that has a trait, halted or not. Unlike a query, it does not make the world meet the trait. */
export function holdersOf(storage: Storage, trait: AnyTrait): Entity[] {
  return storage.tables.list.flatMap((table) =>
    table.block(trait) ? [...table.entities.subarray(0, table.count)] : [],
  );
}
