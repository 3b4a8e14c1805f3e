import type { Entity } from '../../core/handle.ts';
import type { RowValues } from '../../core/layout.ts';

export type Pair = RowValues & { readonly target: Entity };

/** Each target of another engine's relation, with its data. `Adapter.relations` gives the forms that `values` take. */
export function pairsIn(values: RowValues): Pair[] {
  const listed = (values.targets ?? values.others ?? []) as readonly unknown[];
  const isPair = (item: unknown): item is Pair => typeof item === 'object' && item !== null && 'target' in item;
  const pairs = listed.map((item) => (isPair(item) ? item : { target: item as Entity }));
  return isPair(values) ? [values, ...pairs] : pairs;
}
