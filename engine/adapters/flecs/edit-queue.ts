import { isRecord } from '../../core/json.ts';
import type { EntityRef } from '../../debug/entities.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import { inBatches } from './paths.ts';

/** A browser opens six connections to a host, and the panels need some. */
const AT_ONCE = 4;

type Refs = (EntityRef | null)[];

/** Sends runs of edits in the order given. A drag makes them faster than Flecs takes them, so it skips to the latest. */
export class EditQueue {
  private tail: Promise<unknown> = Promise.resolve();
  private last?: { readonly fields: string | undefined; overtaken: boolean };

  constructor(private readonly apply: (edit: LiveEdit, bulk: boolean) => Promise<EntityRef | null>) {}

  /** One that is refused ends the run. */
  run(edits: readonly LiveEdit[], bulk = false): Promise<Refs> {
    const turn = { fields: fieldsSetBy(edits), overtaken: false };
    if (turn.fields !== undefined && this.last?.fields === turn.fields) this.last.overtaken = true;
    this.last = turn;
    const done = this.tail.then(() => (turn.overtaken ? edits.map(subjectOf) : this.send(edits, bulk)));
    this.tail = done.catch(() => undefined);
    return done;
  }

  private async send(edits: readonly LiveEdit[], bulk: boolean): Promise<Refs> {
    const independent = new Set(edits.map(subjectOf)).size === edits.length;
    const refs: Refs = [];
    for (const batch of inBatches(edits, independent ? AT_ONCE : 1)) {
      for (const outcome of await Promise.allSettled(batch.map((edit) => this.apply(edit, bulk)))) {
        if (outcome.status === 'rejected') throw outcome.reason;
        refs.push(outcome.value);
      }
    }
    return refs;
  }
}

const subjectOf = (edit: LiveEdit) => ('ref' in edit ? edit.ref : null);

/** The edits without their values, if all that they do is set some. */
function fieldsSetBy(edits: readonly LiveEdit[]): string | undefined {
  const keysOf = (values: unknown): unknown =>
    isRecord(values) && Object.entries(values).map(([key, value]) => [key, keysOf(value)]);
  const bare = edits.flatMap((edit) => ('values' in edit ? { ...edit, values: keysOf(edit.values) } : []));
  return bare.length === edits.length ? JSON.stringify(bare) : undefined;
}
