import { Halted } from '../core/built-ins.ts';
import type { Naming } from '../core/codec.ts';
import { codecOf } from '../core/field-types.ts';
import type { Entity } from '../core/handle.ts';
import type { Json } from '../core/json.ts';
import type { Storage } from '../core/storage/storage.ts';
import { resolvePath } from './query/field-path.ts';
import { parsePath } from './query/parse.ts';
import { QueryError } from './query/tokens.ts';
import { BY_HANDLE } from '../core/codec.ts';

/**
 * One thing to keep an eye on. `path` is a field such as `Health.current`, or a flag or a trait, which is there or not.
 * With no `path` it is whether the entity is alive, and with no `ref` the path is a resource's.
 */
export interface ValueRef {
  readonly ref?: string;
  readonly path?: string;
}

export interface Probe {
  /** As JSON; null where the entity or its trait is missing. */
  json(naming?: Naming): Json;
  /** Something that `Object.is` finds the same for as long as the value is. */
  exact(): unknown;
  /** As a number to plot; NaN where it has none. */
  number(): number;
}

/** Throws a QueryError if the path leads nowhere. */
export function probeOf(storage: Storage, { ref, path }: ValueRef): Probe {
  // An id goes with its entity, so the handle is kept from when it was last known.
  let known: Entity = 0;
  let revision = -1;
  function entity(): Entity {
    if (revision !== storage.labels.revision) known = storage.labels.find(ref ?? '') || known;
    revision = storage.labels.revision;
    return known;
  }
  const presence = (test: () => boolean): Probe => ({ json: test, exact: test, number: () => Number(test()) });
  if (path === undefined) return presence(() => storage.tableOf(entity()) !== undefined);

  const steps = parsePath(path);
  const named =
    steps.length === 1
      ? (storage.registry.byName.get(steps[0]!.text) ?? (path === Halted.name ? Halted : undefined))
      : undefined;
  const found = named?.kind === 'trait' || named?.kind === 'flag' ? named : resolvePath(storage.registry, steps);
  const subject = 'subject' in found ? found.subject : found;
  if ((subject.kind === 'resource') !== (ref === undefined)) {
    const problem = ref === undefined ? 'needs an entity' : "is a resource's, and no entity has it";
    throw new QueryError(`${path} ${problem}.`, { start: 0, end: path.length });
  }
  if (!('subject' in found)) return presence(() => storage.has(entity(), found));

  const codec = codecOf(found.field);
  const value = () => {
    if (found.subject.kind === 'resource') return found.read(storage.registry.resource(found.subject), 0);
    const block = storage.tableOf(entity())?.blocks.get(found.subject);
    return block && found.read(block, storage.rowOf(known));
  };
  return {
    json(naming = storage.labels) {
      const now = value();
      return now === undefined ? null : codec.toJson(now, naming);
    },
    exact() {
      const now = value();
      return typeof now === 'object' ? JSON.stringify(codec.toJson(now, BY_HANDLE)) : now;
    },
    number() {
      const now = value();
      if (now === undefined) return NaN;
      if (typeof now === 'object' || found.field.type === 'string')
        return (now as ArrayLike<unknown> | null)?.length ?? NaN;
      return codec.cell ? codec.cell.from(now) : Number(now);
    },
  };
}
