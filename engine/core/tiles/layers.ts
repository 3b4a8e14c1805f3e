import { Appearance, TileLayer } from '../built-ins.ts';
import { UsageError } from '../errors.ts';
import type { Entity } from '../handle.ts';
import type { WorldState } from '../state.ts';
import { LayerCells } from './layer-cells.ts';
import { layerWithoutCells } from './tile-maps.ts';

interface Entry {
  /** The value of `TileLayer.changes` that the cells were made from or last gave. */
  changes: string;
  readonly cells: LayerCells;
}

const SPARE_ENTRIES = 64;

/** Keeps the cells of a world's layers read, and notices whatever changes an entity's TileLayer, a rewind too. */
export class Layers {
  private readonly entries = new Map<Entity, Entry>();
  private sweepAt = SPARE_ENTRIES;

  constructor(private readonly state: WorldState) {}

  /** Every entity that has a TileLayer, halted or not. A world that has none does not come to know the trait by this. */
  all(): Entity[] {
    const tables = this.state.storage.tables.list.filter((table) => table.block(TileLayer));
    return tables.flatMap(({ entities, count }) => [...entities.subarray(0, count)]);
  }

  /** For an entity that has a TileLayer. Undefined while that names no asset. Throws a UsageError that names the entity. */
  cellsOf(entity: Entity): LayerCells | undefined {
    const { storage, tileMaps } = this.state;
    const columns = storage.tableOf(entity)!.block(TileLayer)!.view as Record<'asset' | 'changes', string[]>;
    const asset = columns.asset[storage.rowOf(entity)]!;
    const changes = columns.changes[storage.rowOf(entity)]!;
    if (asset === '') return undefined;
    try {
      const { map } = tileMaps.get(asset);
      const known = this.entries.get(entity);
      if (known?.cells.map === map && (known.changes === changes || known.cells.changes === changes))
        return known.cells;
      return this.remember(entity, { changes, cells: new LayerCells(map, changes) });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new UsageError(layerWithoutCells(storage.labels.nameOf(entity), error));
    }
  }

  /** Gives the value for the entity's `TileLayer.changes`. */
  setCell(entity: Entity, column: number, row: number, word: string): string {
    const cells = this.cellsOf(entity)!;
    cells.set(column, row, word);
    return (this.entries.get(entity)!.changes = cells.changes);
  }

  /** `layers` from the front to the back, as they are drawn. */
  frontFirst(layers: readonly Entity[]): Entity[] {
    const { storage } = this.state;
    const depthOf = (entity: Entity) => {
      const columns = storage.tableOf(entity)!.block(Appearance)?.view as { layer: Int32Array } | undefined;
      return columns?.layer[storage.rowOf(entity)] ?? 0;
    };
    return layers.toSorted((a, b) => depthOf(a) - depthOf(b)).reverse();
  }

  private remember(entity: Entity, entry: Entry): LayerCells {
    const { entries, state } = this;
    if (entries.size >= this.sweepAt) {
      for (const known of entries.keys()) if (!state.storage.has(known, TileLayer)) entries.delete(known);
      this.sweepAt = 2 * entries.size + SPARE_ENTRIES;
    }
    entries.set(entity, entry);
    return entry.cells;
  }
}
