import { Halted } from '../built-ins.ts';
import type { CommandKind } from '../change/command-buffer.ts';
import type { SceneChange } from '../change/scene-change.ts';
import type { Initialiser } from '../change/spawn.ts';
import type { Step } from '../change/steps.ts';
import type { AnyTrait, Definition, Event, Resource } from '../definitions.ts';
import type { Fields } from '../field.ts';
import type { Entity } from '../handle.ts';
import type { Cells } from '../layout.ts';
import type { Scope } from '../scope.ts';
import type { WorldState } from '../state.ts';
import { type Column, keepCopy, resized } from '../storage/column.ts';
import type { Origin } from '../storage/labels.ts';

/** Columns by leaf. One that is missing stands for the default. */
export type SavedColumns = readonly (Column | undefined)[];
export type Entries<T> = readonly (readonly [name: string, value: T])[];

export interface SavedTable {
  readonly entities: Float64Array;
  readonly flags: readonly (Uint32Array | undefined)[];
  readonly traits: Entries<SavedColumns>;
}

export interface SavedStep {
  readonly kind: Step['subject']['kind'] | 'halted';
  readonly name: string;
  readonly cells: Cells | null;
  readonly child?: string;
}

export interface SavedCommand {
  readonly kind: CommandKind;
  readonly entities: readonly Entity[];
  readonly steps: readonly SavedStep[];
  readonly by: string;
  readonly init?: Initialiser;
  readonly scene?: SceneChange;
}

/** What one scope has seen of events and changes. */
export interface SavedScope {
  readonly firstEvent: number;
  readonly cursors: Entries<number>;
  readonly trackers: Entries<{ readonly holders: Float64Array; readonly columns: SavedColumns }>;
}

/** All of a WorldState, as data that shares nothing with it and knows definitions only by name. */
export interface StateSnapshot {
  /** In the order in which the world met them, which gives flags their bits. */
  readonly definitions: Entries<{ readonly kind: Definition['kind']; readonly fields?: Fields }>;
  readonly slots: {
    readonly generations: Uint32Array;
    readonly tables: Int32Array;
    readonly rows: Uint32Array;
    readonly firstFree: number;
    readonly recycled: number;
  };
  readonly tables: readonly SavedTable[];
  readonly resources: Entries<SavedColumns>;
  readonly labels: { readonly ids: Entries<Entity>; readonly origins: readonly Origin[]; readonly bySlot: Uint32Array };
  readonly random: Uint32Array;
  readonly eventSerial: number;
  readonly events: Entries<{ readonly serials: readonly number[]; readonly current: Cells[]; readonly next: Cells[] }>;
  readonly commands: readonly SavedCommand[];
  readonly unannounced: number;
  /** Missing for the main scene. */
  readonly scene?: string;
  /** The entities that fields' defaults name, if any do. */
  readonly named?: Entries<Entity>;
  /** By the names that they were given to `snapshotOf` under. */
  readonly scopes: Entries<SavedScope>;
}

export function snapshotOf(state: WorldState, scopes: ReadonlyMap<string, Scope>, keep = keepCopy): StateSnapshot {
  const { registry, slots, tables, labels } = state.storage;
  const originCount = labels.origins.length > 1 ? slots.end : 0;
  return {
    definitions: [...registry.byName].map(([name, definition]) => [
      name,
      { kind: definition.kind, fields: 'fields' in definition ? definition.fields : undefined },
    ]),
    slots: {
      generations: keep(slots.generations, slots.end),
      tables: keep(slots.tables, slots.end),
      rows: keep(slots.rows, slots.end),
      firstFree: slots.firstFree,
      recycled: slots.recycled,
    },
    tables: tables.list.map(({ entities, flags, blocks, count }) => ({
      entities: keep(entities, count),
      flags: flagsInUse(flags, count),
      traits: [...blocks].map(([{ name }, block]) => [name, block.export(count, keep)]),
    })),
    resources: [...registry.resources].map(([{ name }, block]) => [name, block.export(1)]),
    labels: {
      ids: [...labels.entities],
      origins: [...labels.origins],
      bySlot:
        originCount <= labels.originBySlot.length
          ? keep(labels.originBySlot, originCount)
          : resized(labels.originBySlot, originCount),
    },
    random: state.random.state.slice(),
    eventSerial: state.events.serial,
    events: [...state.events.queues].map(([event, { current, next }]) => [
      event.name,
      {
        serials: current.map(({ serial }) => serial),
        current: current.map(({ cells }) => withoutObjects(event, cells)),
        next: next.map((cells) => withoutObjects(event, cells)),
      },
    ]),
    commands: state.commands.map(({ kind, entities, steps, scope, init, scene }) => {
      return { kind, entities, steps: steps.map(saveStep), by: scope.name, init, ...(scene && { scene }) };
    }),
    unannounced: state.observers.unannounced,
    ...(state.scene !== '' && { scene: state.scene }),
    ...(registry.named.size > 0 && { named: [...registry.named] }),
    scopes: [...scopes].map(([name, scope]) => [name, saveScope(scope)]),
  };
}

/** Leaves out words in which nothing is set, so that equal worlds give equal snapshots. */
function flagsInUse(flags: SavedTable['flags'], count: number): SavedTable['flags'] {
  const words = Array.from(flags, (word) =>
    word?.subarray(0, count).some(Boolean) ? word.slice(0, count) : undefined,
  );
  return words.slice(0, words.findLastIndex(Boolean) + 1);
}

export function saveStep({ subject, cells, child }: Step): SavedStep {
  const kind = subject === Halted ? 'halted' : subject.kind;
  return {
    kind,
    name: subject.name,
    cells: cells && subject.kind === 'trait' ? withoutObjects(subject, cells) : cells,
    ...(child !== undefined && { child }),
  };
}

function saveScope({ firstEvent, cursors, trackers }: Scope): SavedScope {
  return {
    firstEvent,
    cursors: [...cursors].map(([{ name }, cursor]) => [name, cursor]),
    trackers: [...trackers].map(([{ name }, { holders, values }]) => [
      name,
      { holders: holders.slice(), columns: values.export(holders.length) },
    ]),
  };
}

function withoutObjects({ layout }: AnyTrait | Resource | Event, cells: Cells): Cells {
  return layout.codec.opaque
    ? cells.map((cell, leaf) => (layout.leaves[leaf]!.codec.opaque ? undefined : cell))
    : cells;
}
