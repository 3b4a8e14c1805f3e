import type { Definition, Flag } from '../definitions.ts';
import type { Fields } from '../field.ts';
import { type Cells, Layout, type Leaf, toValue } from '../layout.ts';
import { type Cellwise, type Column, resized } from '../storage/column.ts';
import type { Registry } from '../storage/registry.ts';
import { exactValue, shapeOf } from './exact-value.ts';
import type { Entries, SavedColumns, SavedStep, StateSnapshot } from './snapshot.ts';

/**
 * Fits a snapshot to the definitions of another world, by name. A new field gets its default, and a retyped one keeps
 * each value that it holds exactly. `losses` names what has no place there and was left out.
 */
export function adapt(snapshot: StateSnapshot, registry: Registry): { snapshot: StateSnapshot; losses: string[] } {
  const losses = new Set<string>();
  const known = new Map<string, Definition>();
  const converters = new Map<string, Converter>();
  for (const [name, { kind, fields }] of snapshot.definitions) {
    const definition = registry.byName.get(name);
    if (definition?.kind !== kind) continue;
    known.set(name, definition);
    if (definition.kind !== 'flag') converters.set(name, new Converter(name, fields!, definition.layout, losses));
  }

  const lose = (name: string) => void losses.add(name);
  /** Keeps the entries that have a definition here. One that `matters` and has none is a loss. */
  function keep<T>(entries: Entries<T>, convert: (value: T, converter: Converter) => T, matters = true): Entries<T> {
    return entries.flatMap(([name, value]) => {
      const converter = converters.get(name);
      if (!converter && matters) lose(name);
      return converter ? [[name, convert(value, converter)] as const] : [];
    });
  }
  function keepStep(step: SavedStep): SavedStep[] {
    const { kind, name, cells } = step;
    if (kind === 'config' || kind === 'halted') return [step];
    if (!known.has(name)) {
      lose(name);
      return [];
    }
    return [cells?.length ? { ...step, cells: converters.get(name)!.cells(cells) } : step];
  }

  const flagNames = snapshot.definitions.filter(([, { kind }]) => kind === 'flag').map(([name]) => name);
  const bits = flagNames.map((name) => registry.flags.get(known.get(name) as Flag));
  const adapted: StateSnapshot = {
    ...snapshot,
    tables: snapshot.tables.map(({ entities, flags, traits }) => ({
      entities,
      flags: moveFlags(flags, bits, (index) => lose(flagNames[index]!)),
      traits: keep(traits, (columns, converter) => converter.columns(columns), entities.length > 0),
    })),
    resources: keep(snapshot.resources, (columns, converter) => converter.columns(columns)),
    events: keep(
      snapshot.events.filter(([, { current, next }]) => current.length + next.length > 0),
      ({ serials, current, next }, converter) => {
        return { serials, current: current.map(converter.cells), next: next.map(converter.cells) };
      },
    ),
    commands: snapshot.commands.map((command) => ({ ...command, steps: command.steps.flatMap(keepStep) })),
    scopes: snapshot.scopes.map(([name, { firstEvent, cursors, trackers }]) => [
      name,
      {
        firstEvent,
        cursors: keep(cursors, (cursor) => cursor, false),
        trackers: keep(
          trackers,
          ({ holders, columns }, to) => ({ holders, columns: to.columns(columns, new Set()) }),
          false,
        ),
      },
    ]),
  };
  return { snapshot: adapted, losses: [...losses] };
}

/** `bits` gives the new bit of each of the project's flags, by its old place. */
function moveFlags(
  [system, ...words]: readonly (Uint32Array | undefined)[],
  bits: readonly (number | undefined)[],
  lose: (index: number) => void,
): (Uint32Array | undefined)[] {
  const moved = [system];
  bits.forEach((bit, index) => {
    words[index >> 5]?.forEach((word, row, { length }) => {
      if ((word & (1 << index)) === 0) return;
      if (bit === undefined) lose(index);
      else (moved[bit >> 5] ??= new Uint32Array(length))[row]! |= 1 << bit;
    });
  });
  return moved;
}

/** Takes one definition's cells from the fields that it had to those that it has. */
class Converter {
  private readonly old: Map<string, Leaf>;
  private readonly defaults: Cells;

  constructor(
    name: string,
    fields: Fields,
    private readonly layout: Layout,
    private readonly losses: Set<string>,
  ) {
    this.old = new Map(new Layout(name, fields).leaves.map((leaf) => [keyOf(leaf), leaf]));
    this.defaults = layout.defaults();
    const present = new Set(layout.leaves.map(keyOf));
    for (const [key, { label, codec }] of this.old) if (!present.has(key) && !codec.opaque) losses.add(label);
  }

  /** What a system remembers of a trait is no value of the world's, so its `losses` go elsewhere. */
  columns(columns: SavedColumns, losses = this.losses): SavedColumns {
    return this.layout.leaves.map((leaf) => {
      const old = this.old.get(keyOf(leaf));
      const column = old && !old.codec.opaque ? columns[old.index] : undefined;
      if (!old || !column || shapeOf(old.spec) === shapeOf(leaf.spec)) return column;
      const converted: Column = resized(leaf.codec.array ? new leaf.codec.array(0) : [], column.length);
      for (let row = 0; row < column.length; row++)
        (converted as Cellwise)[row] = this.cell(column[row], old, leaf, losses);
      return converted;
    });
  }

  readonly cells = (cells: Cells): Cells => {
    return this.layout.leaves.map((leaf) => {
      const old = this.old.get(keyOf(leaf));
      return old && cells[old.index] !== undefined ? this.cell(cells[old.index], old, leaf) : undefined;
    });
  };

  private cell(cell: unknown, old: Leaf, leaf: Leaf, losses = this.losses): unknown {
    if (cell === null) return this.defaults[leaf.index];
    try {
      return leaf.toCell(exactValue(toValue(old, cell), old.spec, leaf.spec));
    } catch {
      losses.add(leaf.label);
      return this.defaults[leaf.index];
    }
  }
}

function keyOf(leaf: Leaf): string {
  return JSON.stringify(leaf.path);
}
