import type { Entity } from '../core/handle.ts';
import type { Storage } from '../core/storage/storage.ts';

/** Whether text at this place names its entity: in a component such as `name`, or a field such as `Card.name`. */
export function isNamePath(path: readonly (string | number)[]): boolean {
  const isName = (step: unknown) => step === 'name' || step === 'Name';
  return isName(path[0]) ? path.length <= 2 : path.length <= 3 && isName(path.at(-1));
}

/** What a game's own data calls an entity; empty if nothing does. */
export function nameInData(storage: Storage, entity: Entity): string {
  const table = storage.tableOf(entity);
  for (const { trait } of table?.records ?? []) {
    for (const [leaf, { path }] of trait.layout.leaves.entries()) {
      const value: unknown =
        isNamePath([trait.name, ...path]) && table!.block(trait)?.columns[leaf]?.[storage.rowOf(entity)];
      if (typeof value === 'string' && value !== '') return value;
    }
  }
  return '';
}
