import type { Fields, FieldSpec } from '../../core/field.ts';
import { groupBy } from '../../project/group-by.ts';
import type { TapeColumn } from './column.ts';
import type { Tape } from './tape.ts';

/** A component of the game's, as the editor shows it. */
export interface Component {
  readonly name: string;
  readonly has: TapeColumn;
  readonly fields: Fields;
  /** The column behind each field that is no struct, with the names that lead to that field. */
  readonly leaves: ReadonlyMap<TapeColumn, readonly string[]>;
}

/** The name under which a value is shown where it has none: a component that is a number, say. */
export const OWN_VALUE = 'value';

/** The type of a component's own value while that has only been `true`, which makes it a tag. */
export const TAG: FieldSpec = { type: 'bool', default: true };

export const isTag = (type: FieldSpec) => typeof type === 'object' && type.type === 'bool';

export function componentsOf(tape: Tape): Component[] {
  const named = groupBy(tape.columns.slice(1), ({ path }) => path[0]!);
  return [...named].map(([name, columns]) => {
    const leaves = new Map<TapeColumn, readonly string[]>();
    const values = columns.filter(({ role, type }) => role === 'value' && !isTag(type));
    return { name, has: columns.find(({ role }) => role === 'has')!, fields: fieldsOf(values, [], leaves), leaves };
  });
}

/** `columns` all lie at or under `steps`. A place that has held both objects and other values shows the latter as a member. */
function fieldsOf(
  columns: readonly TapeColumn[],
  steps: readonly string[],
  leaves: Map<TapeColumn, readonly string[]>,
): Fields {
  const depth = steps.length + 1;
  const members = groupBy(
    columns.filter(({ path }) => path.length > depth),
    ({ path }) => path[depth]!,
  );
  const fields = [...members].map(([name, inside]): [string, FieldSpec] => {
    if (inside.some(({ path }) => path.length > depth + 1)) {
      return [name, { type: 'struct', fields: fieldsOf(inside, [...steps, name], leaves) }];
    }
    leaves.set(inside[0]!, [...steps, name]);
    return [name, inside[0]!.type];
  });
  const own = columns.find(({ path, changes }) => path.length === depth && (changes.length > 0 || members.size === 0));
  if (own) {
    let name = OWN_VALUE;
    while (members.has(name)) name += '_';
    leaves.set(own, [...steps, name]);
    fields.push([name, own.type]);
  }
  return Object.fromEntries(fields);
}
