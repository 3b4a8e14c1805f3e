import { BY_HANDLE, type Codec, type Naming, refuse } from './codec.ts';
import { within } from './errors.ts';
import { expand, type Fields, type FieldSpec, structOf } from './field.ts';
import { codecOf, defaultOf, unknownField } from './field-types.ts';
import { isRecord, mapValues } from './json.ts';

/** What the columns of one row hold, by leaf. A cell that was not given is undefined. */
export type Cells = readonly unknown[];
export type RowValues = Record<string, unknown>;

/** A field that has a column of its own: any but a struct, whose members have theirs. */
export interface Leaf {
  readonly members?: undefined;
  readonly index: number;
  readonly name: string;
  /** From the definition's name down, as in `Body.size.width`. */
  readonly label: string;
  readonly path: readonly string[];
  readonly spec: FieldSpec;
  readonly codec: Codec;
  /** Checks a script's value, and gives what the column holds for it. */
  readonly toCell: (value: unknown) => unknown;
}

export interface Group {
  readonly name: string;
  readonly label: string;
  readonly members: readonly (Leaf | Group)[];
  readonly byName: ReadonlyMap<string, Leaf | Group>;
  /** Has every member's key, so that a copy of it can be filled by assignment whatever the keys are. */
  readonly blank: RowValues;
}

/** Turns a definition's nested values into a flat row of cells, and back. */
export class Layout {
  readonly leaves: Leaf[] = [];
  readonly root: Group;
  /** Converts all the values at once. */
  readonly codec: Codec;
  private readonly spec: FieldSpec;

  constructor(name: string, fields: Fields) {
    this.spec = structOf(fields);
    this.codec = codecOf(this.spec);
    this.root = this.group(name, name, [], fields);
  }

  /** Checks and copies a script's values. */
  encode(values: unknown): Cells {
    // V8 makes a literal much sooner than an array of a length that it does not know.
    const cells = this.leaves.length === 1 ? [undefined] : new Array<unknown>(this.leaves.length);
    try {
      encodeGroup(this.root, values, cells);
    } catch (error) {
      throw within(error, this.root.name);
    }
    return cells;
  }

  /** Copies a full row out, as scripts see it. */
  decode(cells: Cells): RowValues {
    return assemble(this.root, (leaf) => toValue(leaf, cells[leaf.index]));
  }

  defaults(naming: Naming = BY_HANDLE): Cells {
    return this.encode(defaultOf(this.spec, naming));
  }

  private group(name: string, label: string, path: readonly string[], fields: Fields): Group {
    const members = Object.entries(fields).map(([name, spec]): Leaf | Group => {
      const field = expand(spec);
      const place = { label: `${label}.${name}`, path: [...path, name] };
      if (field.type === 'struct') return this.group(name, place.label, place.path, field.fields);
      const codec = codecOf(spec);
      const { accept, cell } = codec;
      const toCell = cell ? (value: unknown) => cell.from(accept(value)) : accept;
      // Not a spread, which would give leaves many hidden classes.
      const leaf = { name, label: place.label, path: place.path, index: this.leaves.length, spec, codec, toCell };
      this.leaves.push(leaf);
      return leaf;
    });
    const byName = new Map(members.map((member) => [member.name, member]));
    return { name, label, members, byName, blank: mapValues(fields, () => null) };
  }
}

/** An object shaped like `group`, with what `pick` gives for each leaf. */
export function assemble(group: Group, pick: (leaf: Leaf) => unknown): RowValues {
  const values = { ...group.blank };
  for (const member of group.members) values[member.name] = member.members ? assemble(member, pick) : pick(member);
  return values;
}

/** `cells` with those of `over` that are given. */
export function mergeCells(cells: Cells, over: Cells): Cells {
  return cells.map((cell, leaf) => (over[leaf] === undefined ? cell : over[leaf]));
}

export function toValue({ codec }: Leaf, cell: unknown): unknown {
  if (codec.cell) return codec.cell.to(cell);
  return codec.copy ? codec.copy(cell) : cell;
}

function encodeGroup(group: Group, values: unknown, cells: unknown[]): void {
  if (!isRecord(values)) refuse(values, 'an object of fields');
  // for-in, because the accessors that `each` hands out keep their fields on a prototype.
  let position = 0;
  for (const name in values) {
    const expected = group.members[position++];
    const member = expected?.name === name ? expected : group.byName.get(name);
    if (!member) throw unknownField(name, group.byName.keys());
    const value = values[name];
    if (value === undefined) continue;
    try {
      if (member.members) encodeGroup(member, value, cells);
      else cells[member.index] = member.toCell(value);
    } catch (error) {
      throw within(error, name);
    }
  }
}
