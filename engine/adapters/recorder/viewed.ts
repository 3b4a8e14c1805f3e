import type { ComponentView } from '../adapter.ts';
import { READ_LIMITS, type ReaderState } from './reading.ts';

type Holder = Record<string, unknown>;

/** What a game's own view of one component last gave, by slot. */
export class Viewed {
  readonly values: unknown[] = [];
  private hasThrown = false;

  constructor(
    private readonly reading: ReaderState,
    private readonly name: string,
    private readonly view: ComponentView,
  ) {}

  /** It never throws. */
  read(slot: number, value: unknown, entity: unknown): void {
    const { values } = this;
    while (values.length <= slot) values.push(undefined);
    try {
      values[slot] = this.keptIn(values[slot], this.view.read(value as never, entity), 0);
    } catch (error) {
      values[slot] = undefined;
      if (!this.hasThrown) this.reading.complain([this.name], `has a view that threw: ${String(error)}`);
      this.hasThrown = true;
    }
  }

  /** A view makes new objects each time, and a scan is quick only under those that it knows. So they are copied into the last. */
  private keptIn(last: unknown, fresh: unknown, depth: number): unknown {
    if (!isLiteral(fresh) || depth >= READ_LIMITS.depth || this.reading.entities.has(fresh)) return fresh;
    const kept = isLiteral(last) && !this.reading.entities.has(last) ? last : {};
    for (const name in fresh) kept[name] = this.keptIn(kept[name], fresh[name], depth + 1);
    for (const name in kept) if (!(name in fresh)) kept[name] = undefined;
    return kept;
  }
}

const isLiteral = (value: unknown): value is Holder =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
