import type { AnyTrait, Definition, Resource } from '../../core/definitions.ts';
import type { SavedColumns } from '../../core/saving/snapshot.ts';
import type { Block } from '../../core/storage/block.ts';
import type { Column } from '../../core/storage/column.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import type { SharedTable, Update } from './wire.ts';

/** Makes a helper's storage a view of the world's: the same numbers in shared memory, and the rest copied when read. */
export class StorageMirror {
  /** Copies of text, lists and shared values, good for one round. */
  private copies = new Map<Block, Block>();

  constructor(
    private readonly storage: Storage,
    private readonly definitionOf: (name: string) => Definition,
    private readonly fetch: (table: number, trait: string) => SavedColumns,
  ) {}

  apply({ reset, definitions, ids, slots, slotsEnd, tables, counts, resources }: Update): void {
    const { storage } = this;
    const { registry } = storage;
    this.copies = new Map();
    if (reset) storage.tables.clear();
    if (ids) storage.labels.restore(ids, [{}], new Uint32Array(0));
    for (const name of definitions ?? []) registry.register(this.definitionOf(name));
    Object.assign(storage.slots, slots, { end: slotsEnd });
    for (const table of tables) this.adopt(table);
    counts.forEach((count, index) => (storage.tables.list[index]!.count = count));
    for (const [name, columns] of resources)
      registry.resource(this.definitionOf(name) as Resource).import(0, 1, columns);
  }

  private adopt({ entities, flags, traits }: SharedTable): void {
    const { tables, registry } = this.storage;
    const table = tables.open(tables.of(traits.map(([name]) => registry.trait(this.definitionOf(name) as AnyTrait))));
    const columns = new Map(traits);
    table.replace(entities, flags, (block, trait) =>
      columns
        .get(trait.name)!
        .map((column, index) => column ?? lazily(() => this.copyOf(table, trait, block).columns[index]!)),
    );
  }

  private copyOf(table: Table, trait: AnyTrait, block: Block): Block {
    let copy = this.copies.get(block);
    if (!copy) {
      this.copies.set(block, (copy = this.storage.registry.trait(trait).newBlock()));
      copy.resize(table.count);
      copy.import(0, table.count, this.fetch(table.index, trait.name));
    }
    return copy;
  }
}

/** A column that is loaded when it is first read. Writing to it, as emptying its table does, loads nothing. */
function lazily(load: () => Column): Column {
  return new Proxy([], {
    get: (_, key) => (key === 'fill' ? () => undefined : Reflect.get(load(), key)),
    set: () => true,
  });
}
