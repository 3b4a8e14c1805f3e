// A store is an array that is indexed by entity, or an object of such. A row is one entity's part of it.
import { UsageError } from '../core/errors.ts';
import { mapValues } from '../core/json.ts';

type Column = Record<number, unknown> & { readonly length: number };

const isColumn = (store: unknown): store is Column => Array.isArray(store) || ArrayBuffer.isView(store);

function storesIn(store: object): Record<string, object> {
  return Object.fromEntries(Object.entries(store).filter(([, member]) => typeof member === 'object' && member));
}

export const holdsValues = (store: object) => isColumn(store) || Object.keys(storesIn(store)).length > 0;

export function readRow(store: object, index: number): unknown {
  return isColumn(store) ? store[index] : mapValues(storesIn(store), (member) => readRow(member, index));
}

export function writeRow(store: object, index: number, value: unknown): void {
  if (ArrayBuffer.isView(store) && index >= (store as unknown as Column).length)
    throw new UsageError(`The game's arrays have no room for entity ${index}.`);
  if (isColumn(store)) store[index] = value;
  else
    for (const [name, member] of Object.entries(storesIn(store)))
      writeRow(member, index, (value as Record<string, unknown>)[name]);
}

const BLANKS: Record<string, unknown> = { string: '', boolean: false, bigint: 0n, object: null };

export function blankRow(store: object): unknown {
  if (!isColumn(store)) return mapValues(storesIn(store), blankRow);
  const kind = typeof (store as unknown as unknown[]).find((cell) => cell !== undefined);
  return kind in BLANKS ? BLANKS[kind] : 0;
}
