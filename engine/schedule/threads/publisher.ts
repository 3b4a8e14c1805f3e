import type { TypedArray } from '../../core/codec.ts';
import type { Resource } from '../../core/definitions.ts';
import type { Column } from '../../core/storage/column.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import type { SharedTable, Update } from './wire.ts';

/** Moves a world's numbers into shared memory, and tells helpers only of what has been reallocated since. */
export class Publisher {
  private tables?: readonly Table[];
  /** By what they belong to, the arrays or counts that helpers know. */
  private known = new WeakMap<object, readonly unknown[]>();

  update(storage: Storage, resources: readonly Resource[]): Update {
    const { slots, registry, labels, tables } = storage;
    const reset = this.tables !== tables.list || undefined;
    if (reset) {
      this.tables = tables.list;
      this.known = new WeakMap();
    }
    slots.generations = shared(slots.generations);
    slots.tables = shared(slots.tables);
    slots.rows = shared(slots.rows);
    for (const table of tables.list) {
      if (!isShared(table.entities))
        table.replace(
          shared(table.entities),
          table.flags.map((word) => word && shared(word)),
          (block) => block.columns.map(shared),
        );
    }
    return {
      reset,
      definitions: this.isNews(registry, [registry.byName.size]) ? [...registry.byName.keys()] : undefined,
      ids: this.isNews(labels, [labels.revision]) ? [...labels.entities] : undefined,
      slots: this.isNews(slots, [slots.rows])
        ? { generations: slots.generations, tables: slots.tables, rows: slots.rows }
        : undefined,
      slotsEnd: slots.end,
      tables: tables.list.filter((table) => this.isNews(table, [table.entities, ...table.flags])).map(describe),
      counts: tables.list.map(({ count }) => count),
      resources: resources.map((resource) => [resource.name, registry.resource(resource).export(1)]),
    };
  }

  private isNews(owner: object, parts: readonly unknown[]): boolean {
    const known = this.known.get(owner);
    if (known?.length === parts.length && known.every((part, index) => part === parts[index])) return false;
    this.known.set(owner, parts);
    return true;
  }
}

function describe({ index, entities, flags, blocks }: Table): SharedTable {
  const typed = (column: Column) => (Array.isArray(column) ? undefined : column);
  return { index, entities, flags, traits: [...blocks].map(([{ name }, { columns }]) => [name, columns.map(typed)]) };
}

function isShared(column: TypedArray): boolean {
  return column.buffer instanceof SharedArrayBuffer;
}

/** A column that is shared stays so as it grows. */
function shared<C extends Column>(column: C): C {
  if (Array.isArray(column) || isShared(column)) return column;
  const copy = new (column.constructor as new (buffer: SharedArrayBuffer) => Float64Array)(
    new SharedArrayBuffer(column.byteLength),
  );
  copy.set(column as Float64Array);
  return copy as C;
}
