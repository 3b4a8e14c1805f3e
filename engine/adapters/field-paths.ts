import type { Path } from '../core/errors.ts';
import { type Json, own } from '../core/json.ts';
import { parsePath } from '../debug/query/parse.ts';

/** From the trait's name down. Throws a QueryError. */
export const stepsOf = (path: string): Path =>
  parsePath(path).map(({ kind, text }) => (kind === 'number' ? Number(text) : text));

export function valueAt(json: Json | undefined, steps: Path): Json | undefined {
  return steps.reduce<Json | undefined>(
    (holder, step) =>
      holder && typeof holder === 'object' ? own(holder as Record<string, Json>, `${step}`) : undefined,
    json,
  );
}
