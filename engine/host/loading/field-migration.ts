import type { Naming } from '../../core/codec.ts';
import type { Path } from '../../core/errors.ts';
import { expand, type Fields, type FieldSpec } from '../../core/field.ts';
import { codecOf } from '../../core/field-types.ts';
import { type Json, own } from '../../core/json.ts';
import { assemble, type Cells, type Group, type Layout, type Leaf, toValue } from '../../core/layout.ts';
import { shapeOf } from '../../core/saving/exact-value.ts';
import type { SavedColumns } from '../../core/saving/snapshot.ts';
import { type Cellwise, type Column, resized } from '../../core/storage/column.ts';
import { isBlank, valueChanges } from '../../project/compare/same-value.ts';
import { canonical, convertValue } from '../../project/edits/convert.ts';
import { getAt } from '../../project/edits/paths.ts';
import type { Renames } from '../../project/edits/renames.ts';
import { assetRenamer } from './rename-assets.ts';

/** A trait, resource or event, in one world. */
export interface FieldsVersion {
  readonly name: string;
  readonly fields: Fields;
  readonly layout: Layout;
  readonly naming: Naming;
}

/** A field whose type changed. `depth` steps of a new leaf's path lead to it. */
interface Conversion {
  readonly old: Leaf | Group;
  readonly from: FieldSpec;
  readonly to: FieldSpec;
  readonly at: Path;
  readonly depth: number;
}

/** Takes one definition's cells from the fields that it had to those that it has, as the project converts its values. */
export class FieldMigration {
  /** The fields of which some value did not come through whole. */
  readonly losses = new Set<string>();
  /** For each new leaf, the old one whose cells it takes as they are. */
  readonly kept = new Map<Leaf, Leaf>();
  private readonly converted = new Map<Leaf, Conversion>();
  private readonly renamers = new Map<Leaf, ReturnType<typeof assetRenamer>>();
  private readonly dropped: Leaf[] = [];
  private readonly defaults: Cells;

  constructor(
    private readonly before: FieldsVersion,
    readonly after: FieldsVersion,
    private readonly renames: Renames,
  ) {
    this.defaults = after.layout.defaults(after.naming);
    this.match(before.layout.root, before.fields, after.layout.root, after.fields, [before.name]);
    for (const leaf of this.kept.keys()) this.renamers.set(leaf, assetRenamer(leaf.spec, renames));
  }

  /** Whether a leaf is one that the definition did not have. */
  isNew(leaf: Leaf): boolean {
    return !this.kept.has(leaf) && !this.converted.has(leaf);
  }

  /** A cell whose value has nothing near it gets the default, and `onGap` is told. */
  columns(columns: SavedColumns, count: number, onGap?: (leaf: Leaf, row: number) => void): SavedColumns {
    for (const leaf of this.dropped) this.noteDropped(leaf, columns[leaf.index]);
    return this.after.layout.leaves.map((leaf) => {
      if (this.kept.has(leaf)) {
        const column = columns[this.kept.get(leaf)!.index];
        const rename = this.renamers.get(leaf);
        return rename && column ? Array.from<unknown, unknown>(column, rename) : column;
      }
      const conversion = this.converted.get(leaf);
      if (!conversion) return undefined;
      const { old } = conversion;
      const known = new Map<unknown, unknown>();
      const column: Column = resized(leaf.codec.array ? new leaf.codec.array(0) : [], count);
      for (let row = 0; row < count; row++) {
        const key = old.members || old.codec.copy ? undefined : columns[old.index]?.[row];
        const cell = known.get(key) ?? this.convert(leaf, conversion, ({ index }) => columns[index]?.[row]);
        // A Map takes -0 for 0.
        if (key !== undefined && key !== 0) known.set(key, cell);
        if (cell === undefined) onGap?.(leaf, row);
        (column as Cellwise)[row] = cell ?? this.defaults[leaf.index];
      }
      return column;
    });
  }

  /** A cell that was not given stays so. */
  readonly cells = (cells: Cells): Cells =>
    this.after.layout.leaves.map((leaf) => {
      if (this.kept.has(leaf)) {
        const cell = cells[this.kept.get(leaf)!.index];
        return this.renamers.get(leaf)?.(cell) ?? cell;
      }
      const conversion = this.converted.get(leaf);
      return conversion && this.convert(leaf, conversion, ({ index }) => cells[index]);
    });

  private match(oldGroup: Group, oldFields: Fields, group: Group, fields: Fields, path: Path): void {
    for (const old of oldGroup.members) {
      const member = group.byName.get(this.renames.newName('field', old.name, path));
      if (!member) {
        this.dropped.push(...leavesOf(old));
        continue;
      }
      const from = expand(own(oldFields, old.name)!);
      const to = expand(own(fields, member.name)!);
      const at = [...path, old.name];
      if (from.type === 'struct' && to.type === 'struct')
        this.match(old as Group, from.fields, member as Group, to.fields, at);
      else if (shapeOf(from) === shapeOf(to) && !this.renames.reaches(at)) this.kept.set(member as Leaf, old as Leaf);
      else for (const leaf of leavesOf(member)) this.converted.set(leaf, { old, from, to, at, depth: path.length });
    }
  }

  private convert(leaf: Leaf, { old, from, to, at, depth }: Conversion, cellOf: (leaf: Leaf) => unknown): unknown {
    if (codecOf(from).opaque) this.losses.add(old.label);
    if (leavesOf(old).some((part) => cellOf(part) === undefined)) return undefined;
    const read = (part: Leaf) => toValue(part, cellOf(part));
    const value = codecOf(from).toJson(old.members ? assemble(old, read) : read(old), this.before.naming);
    const near = convertValue(value, from, to, this.renames, at);
    const result = { spec: to, value: canonical(to, near) };
    if (!valueChanges({ spec: from, value }, result, this.renames, at).next().done) this.losses.add(old.label);
    if (getAt(near, leaf.path.slice(depth)) === undefined) return undefined;
    const json = getAt(result.value, leaf.path.slice(depth)) as Json;
    return leaf.toCell(leaf.codec.fromJson(json, this.after.naming));
  }

  /** A column that held nothing is no loss. */
  private noteDropped(leaf: Leaf, column: Column | undefined): void {
    for (const cell of new Set<unknown>(column)) {
      const value = leaf.codec.toJson(toValue(leaf, cell), this.before.naming);
      if (isBlank({ spec: leaf.spec, value })) continue;
      this.losses.add(leaf.label);
      return;
    }
  }
}

function leavesOf(member: Leaf | Group): Leaf[] {
  return member.members ? member.members.flatMap(leavesOf) : [member];
}
