import { type Catalogue, TextQuery } from '../../debug/query/compile.ts';
import type { Mirror } from '../tape/mirror.ts';
import type { TapeMoment } from '../tape/tape.ts';

/** Whether a query or a path may be about a component. A name that is only part of another costs a little time. */
export const mentionedIn = (text: string) => (name: string) =>
  text.includes(name) || text.includes(JSON.stringify(name));

/** Which slots match a query, kept up to date from moment to moment by trying only those that changed. */
export class Matches {
  private readonly query: TextQuery;
  private readonly isMentioned: (name: string) => boolean;
  /** The id of each match, by slot. */
  private ids = new Map<number, string>();

  /** Throws a QueryError. */
  constructor(
    text: string,
    private readonly mirror: Mirror,
    catalogue: Catalogue,
  ) {
    this.query = new TextQuery(text, mirror.world.state.storage, catalogue);
    this.isMentioned = mentionedIn(text);
    this.tryAll();
  }

  has(slot: number): boolean {
    return this.ids.has(slot);
  }

  first(): number | undefined {
    return this.ids.keys().next().value;
  }

  /** Call once the cursor has passed the moment. Gives a slot that has begun to match, if any has. */
  follow({ changes }: TapeMoment): number | undefined {
    const { mirror, ids } = this;
    const felt = changes.filter(({ column }) => column.role !== 'value' || this.isMentioned(column.path[0]!));
    if (felt.length === 0) return undefined;
    mirror.update(this.isMentioned);
    if (felt.some(({ slots }) => !slots)) return this.tryAll();
    let joined: number | undefined;
    for (const slot of felt.flatMap(({ slots }) => slots!)) {
      const entity = mirror.entityAt(slot);
      const id = entity && this.query.matches(entity) ? mirror.world.state.storage.labels.nameOf(entity) : undefined;
      if (id !== undefined && ids.get(slot) !== id) joined ??= slot;
      if (id === undefined) ids.delete(slot);
      else ids.set(slot, id);
    }
    return joined;
  }

  private tryAll(): number | undefined {
    const { mirror, ids: before } = this;
    let joined: number | undefined;
    this.ids = new Map();
    this.query.forEach((entity) => {
      const slot = mirror.slotOf(entity);
      const id = mirror.cursor.valueAt(mirror.tape.ids, slot) as string;
      if (before.get(slot) !== id) joined ??= slot;
      this.ids.set(slot, id);
    });
    return joined;
  }
}
