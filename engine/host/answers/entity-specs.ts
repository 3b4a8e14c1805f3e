import { debugViewOf } from '../../core/debug-view.ts';
import type { Entity } from '../../core/handle.ts';
import type { JsonObject } from '../../core/json.ts';
import type { Storage } from '../../core/storage/storage.ts';
import { familyOf } from '../../debug/entities.ts';
import type { Named } from '../../project/document.ts';
import type { Calls } from '../../protocol/table.ts';

/**
 * Entities and their descendants as a project would write them, each with its ref for an id. They name no config, and
 * spell out every value, since a live entity may differ from its config in any way.
 */
export function specsOf(storage: Storage, roots: readonly Entity[]): Calls['specs']['answer'] {
  return [...familyOf(storage, roots)].map((entity) => {
    const { traits, flags } = debugViewOf(storage, entity, true);
    return {
      id: storage.labels.nameOf(entity),
      traits: traits as Named<JsonObject>,
      ...(flags.length > 0 && { flags: Object.fromEntries(flags.map((flag) => [flag, true])) }),
    };
  });
}
