// An edit takes several round trips to show in Flecs's answers. Until then the inspector is shown what it will come to.
import { isRecord, type Json, type JsonObject, mapValues, own } from '../../core/json.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import type { Named } from '../../project/document.ts';
import type { Topics } from '../../protocol/table.ts';

function merged<T extends Json>(now: T, change: Json | undefined): T {
  if (change === undefined) return now;
  if (!isRecord(now) || !isRecord(change)) return change as T;
  return mapValues(now as JsonObject, (value, key) => merged(value, own(change as JsonObject, key))) as T;
}

export function entityAfter(edits: readonly LiveEdit[], entity: Topics['entity']['answer']) {
  return edits.reduce((now, edit) => {
    if (!now || !('ref' in edit) || edit.ref !== (now.view.id ?? now.view.handle)) return now;
    if (edit.op === 'flag') return { ...now, view: { ...now.view, flags: edit.on ? [edit.flag] : [] } };
    return edit.op === 'set' ? { ...now, values: merged(now.values, { [edit.trait]: edit.values }) } : now;
  }, entity);
}

export function resourcesAfter(edits: readonly LiveEdit[], resources: Named<JsonObject>) {
  return edits.reduce((now, it) => (it.op === 'resource' ? merged(now, { [it.resource]: it.values }) : now), resources);
}
