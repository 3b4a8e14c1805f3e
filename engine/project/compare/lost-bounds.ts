import type { Path } from '../../core/errors.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { isNumeric } from '../../core/field-types.ts';
import { own } from '../../core/json.ts';
import { innerOf, isNested, unwraps } from '../edits/convert.ts';
import { ITEM } from '../edits/definition.ts';
import type { Renames } from '../edits/renames.ts';

export interface LostBound {
  readonly path: Path;
  readonly bound: 'min' | 'max' | 'step';
  readonly value: number | string;
}

/** The limits that a field, or any inside it, had and has no longer. A field that has gone is passed over. */
export function* lostBounds(before: FieldSpec, after: FieldSpec, renames: Renames, path: Path): Generator<LostBound> {
  const from = expand(before);
  const to = expand(after);
  if (from.type === 'struct' && to.type === 'struct') {
    for (const [name, spec] of Object.entries(from.fields)) {
      const successor = own(to.fields, renames.newName('field', name, path));
      if (successor) yield* lostBounds(spec, successor, renames, [...path, name]);
    }
  } else if (from.type === 'list' && to.type === 'list') {
    yield* lostBounds(from.of, to.of, renames, [...path, ITEM]);
  } else if (unwraps(from, to)) {
    const inner = innerOf(from);
    if (inner) yield* lostBounds(inner[1], to, renames, [...path, inner[0]]);
  } else if (isNested(to)) {
    const inner = innerOf(to);
    if (inner) yield* lostBounds(from, inner[1], renames, path);
  } else if (isNumeric(from)) {
    for (const bound of ['min', 'max', 'step'] as const) {
      const value = from[bound];
      const kept = isNumeric(to) && String(to[bound]) === String(value);
      if (value !== undefined && !kept) yield { path, bound, value };
    }
  }
}
