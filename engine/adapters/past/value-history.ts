import { codecOf } from '../../core/field-types.ts';
import { type Json, own } from '../../core/json.ts';
import { sameData } from '../../debug/history/data.ts';
import { parsePath } from '../../debug/query/parse.ts';
import type { ValueRef } from '../../debug/probe.ts';
import type { Write } from '../../debug/write-log.ts';
import { cellOf, type TapeColumn, placeIn } from '../tape/column.ts';
import type { Component } from '../tape/components.ts';
import { fieldValue, type Plain, samePlain } from '../tape/plain.ts';
import type { Tape } from '../tape/tape.ts';

/** Entities stand in values as their ids already. */
const BY_ID = { nameOf: String, find: () => 0 };

/** Every change of one value on a tape, oldest first. With no `path`, the value is whether the entity is alive. */
export function writesOn(
  tape: Tape,
  components: ReadonlyMap<string, Component>,
  { ref = '', path }: ValueRef,
): Write[] {
  const slot = slotOfId(tape, ref);
  const [name, ...steps] = path === undefined ? [] : parsePath(path).map(({ text }) => text);
  const component = name === undefined ? undefined : components.get(name);
  if (slot === undefined || (name !== undefined && !component)) return [];
  const sharesStart = (leaf: readonly string[]) =>
    steps.length > 0 && leaf.every((step, at) => step === (steps[at] ?? step));
  const leaves = [...(component?.leaves ?? [])].filter(([, leaf]) => sharesStart(leaf));
  const columns = [tape.ids, ...(component ? [component.has] : []), ...leaves.map(([column]) => column)];

  const row = new Map(columns.map((column) => [column, column.valueAt(slot, tape.start)]));
  function jsonOfRow(): Json {
    const isThere = row.get(tape.ids) === ref && (!component || row.get(component.has) === true);
    if (steps.length === 0) return isThere;
    if (!isThere) return null;
    const whole = leaves.reduce<Json>(
      (json, [column, leaf]) => withMember(json, leaf, jsonOf(column, row.get(column))),
      {},
    );
    return steps.reduce<Json>((json, step) => (json && own(json as Record<string, Json>, step)) ?? null, whole);
  }

  const events = columns
    .flatMap((column) => cellHistory(column, slot, tape.start))
    .sort((a, b) => a.position - b.position);
  const writes: Write[] = [];
  let from = jsonOfRow();
  events.forEach(({ column, position, value }, index) => {
    row.set(column, value);
    if (events[index + 1]?.position === position) return;
    const to = jsonOfRow();
    if (!sameData(from, to)) writes.push({ at: tape.instantAt(position), by: tape.momentTo(position)!.by, from, to });
    from = to;
  });
  return writes;
}

/** Looks from the present back, since most questions are about the living. */
function slotOfId({ ids }: Tape, id: string): number | undefined {
  for (let index = ids.changes.length - 1; index >= 0; index--) {
    const { slots, values } = ids.changes[index]!;
    const at = (values as Plain[]).indexOf(id);
    if (at >= 0) return slots ? slots[at] : at;
  }
  return undefined;
}

/** The changes of one slot after a position. */
function cellHistory(column: TapeColumn, slot: number, after: number) {
  const history: { column: TapeColumn; position: number; value: Plain }[] = [];
  let last = column.valueAt(slot, after);
  for (const change of column.changes.slice(column.countAt(after))) {
    const at = placeIn(change, slot);
    const value = at < 0 ? last : cellOf(change.values, at);
    if (!samePlain(value, last)) history.push({ column, position: change.position, value });
    last = value;
  }
  return history;
}

export function jsonOf({ type }: TapeColumn, value: Plain): Json {
  return value === undefined ? null : codecOf(type).toJson(fieldValue(type, value, String), BY_ID);
}

function withMember(json: Json | undefined, [step, ...rest]: readonly string[], value: Json): Json {
  if (step === undefined) return value;
  const members = (json ?? {}) as Record<string, Json>;
  return { ...members, [step]: withMember(own(members, step), rest, value) };
}
