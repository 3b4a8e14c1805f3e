import type { AnyTrait, Resource } from '../../core/definitions.ts';
import type { Entity } from '../../core/handle.ts';
import type { Leaf } from '../../core/layout.ts';
import { adapt } from '../../core/saving/adapt.ts';
import type { Entries, SavedStep, StateSnapshot } from '../../core/saving/snapshot.ts';
import type { Block } from '../../core/storage/block.ts';
import type { Cellwise } from '../../core/storage/column.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Renames } from '../../project/edits/renames.ts';
import { FieldMigration } from './field-migration.ts';

/** Takes all that a world holds to another world, which has the definitions as one edit left them. */
export class StateMigration {
  /** By the old name. */
  private readonly fields = new Map<string, FieldMigration>();
  private readonly gaps = new Map<Leaf, Set<Entity>>();
  private readonly newLeaves = new Set<Leaf>();

  /** `after` has its ids and definitions already, and no entities. */
  constructor(
    private readonly before: Storage,
    private readonly after: Storage,
    private readonly renames: Renames,
  ) {
    // A reference that becomes text takes the id that its entity has now.
    const naming = after.labels;
    for (const [name, old] of before.registry.byName) {
      const now = after.registry.byName.get(renames.newName('definition', name));
      if (old.kind === 'flag' || now?.kind !== old.kind) continue;
      const from = { name, fields: old.fields, layout: old.layout, naming };
      const to = { name: now.name, fields: now.fields, layout: now.layout, naming };
      const migration = new FieldMigration(from, to, renames);
      this.fields.set(name, migration);
      for (const leaf of now.layout.leaves) if (migration.isNew(leaf)) this.newLeaves.add(leaf);
    }
  }

  /** Whether an entity brought no value for a leaf of the new world: the field is new, or its value did not convert. */
  lacks(entity: Entity, leaf: Leaf): boolean {
    return this.newLeaves.has(leaf) || (this.gaps.get(leaf)?.has(entity) ?? false);
  }

  /** A snapshot of the old world, fit to restore in the new. `losses` names what did not come through whole. */
  migrate(state: StateSnapshot): { snapshot: StateSnapshot; losses: string[] } {
    const { snapshot, losses } = adapt(this.convert(state), this.after.registry);
    return { snapshot, losses: [...losses, ...[...this.fields.values()].flatMap((fields) => [...fields.losses])] };
  }

  /** No snapshot holds the values of `object` fields, so they go straight from world to world once it is restored. */
  moveObjects(): void {
    const { before, after } = this;
    for (const [name, { kept, after: side }] of this.fields) {
      const old = before.registry.byName.get(name)!;
      const now = after.registry.byName.get(side.name)!;
      for (const [leaf, oldLeaf] of kept) {
        if (!leaf.codec.opaque) continue;
        const move = (from: Block, fromRow: number, to: Block, toRow: number) => {
          (to.columns[leaf.index] as Cellwise)[toRow] = from.columns[oldLeaf.index]![fromRow];
        };
        if (old.kind === 'resource')
          move(before.registry.resources.get(old)!, 0, after.registry.resources.get(now as Resource)!, 0);
        for (const entity of old.kind === 'trait' ? before.entities() : []) {
          const from = before.tableOf(entity)!.blocks.get(old as AnyTrait);
          const to = after.tableOf(entity)!.blocks.get(now as AnyTrait);
          if (from && to) move(from, before.rowOf(entity), to, after.rowOf(entity));
        }
      }
    }
  }

  private convert(state: StateSnapshot): StateSnapshot {
    const { renames, fields } = this;
    const newName = (name: string) => renames.newName('definition', name);
    const each = <T>(entries: Entries<T>, convert: (value: T, migration: FieldMigration) => T): Entries<T> =>
      entries.map(([name, value]) => [newName(name), fields.has(name) ? convert(value, fields.get(name)!) : value]);

    function step(saved: SavedStep): SavedStep {
      const { kind, name, cells } = saved;
      if (kind === 'config') return { ...saved, name: renames.newName('config', name) };
      const converted = cells?.length ? fields.get(name)?.cells(cells) : undefined;
      return { ...saved, name: newName(name), cells: converted ?? cells };
    }

    const origins = state.labels.origins.map((origin) => ({
      ...origin,
      ...(origin.config !== undefined && { config: renames.newName('config', origin.config) }),
      ...(origin.spawner !== undefined && { spawner: renames.newName('spawner', origin.spawner) }),
    }));
    return {
      ...state,
      definitions: each(state.definitions, (definition, { after }) => ({ ...definition, fields: after.fields })),
      tables: state.tables.map((table) => {
        const { entities } = table;
        const onGap = (leaf: Leaf, row: number) => this.noteGap(leaf, entities[row]!);
        return { ...table, traits: each(table.traits, (saved, to) => to.columns(saved, entities.length, onGap)) };
      }),
      resources: each(state.resources, (saved, to) => to.columns(saved, 1)),
      labels: { ...state.labels, ids: [...this.after.labels.entities], origins },
      events: each(state.events, (queue, { cells }) => ({
        ...queue,
        current: queue.current.map(cells),
        next: queue.next.map(cells),
      })),
      // The new world has looked these up for itself, by the ids that they have now.
      named: undefined,
      commands: state.commands.map(({ steps, scene, ...command }) => ({
        ...command,
        steps: steps.map(step),
        scene: scene && { ...scene, resources: scene.resources.map(newName) },
      })),
      scopes: state.scopes.map(([name, scope]) => [
        name,
        {
          ...scope,
          cursors: each(scope.cursors, (cursor) => cursor),
          trackers: each(scope.trackers, (tracker, to) => ({
            ...tracker,
            columns: to.columns(tracker.columns, tracker.holders.length),
          })),
        },
      ]),
    };
  }

  private noteGap(leaf: Leaf, entity: Entity): void {
    if (!this.gaps.has(leaf)) this.gaps.set(leaf, new Set());
    this.gaps.get(leaf)!.add(entity);
  }
}
