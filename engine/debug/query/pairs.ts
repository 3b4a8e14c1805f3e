import type { Entity } from '../../core/handle.ts';
import type { Values } from '../../core/layout.ts';

export type Pair = Values & { readonly target: Entity };

/** Each target of another engine's relation, with its data. `Adapter.relations` gives the forms that `values` take. */
export function pairsIn(values: Values): Pair[] {
  const listed = (values.targets ?? values.others ?? []) as readonly unknown[];
  const isPair = (item: unknown): item is Pair => typeof item === 'object' && item !== null && 'target' in item;
  const pairs = listed.map((item) => (isPair(item) ? item : { target: item as Entity }));
  return isPair(values) ? [values, ...pairs] : pairs;
}
