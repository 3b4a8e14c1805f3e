import { UsageError } from '../../core/errors.ts';
import type { Json } from '../../core/json.ts';
import { READ, Scope } from '../../core/scope.ts';
import type { Instant } from '../history/segment.ts';
import { valueOf } from './context.ts';
import { LineListener, QUESTION } from './line-listener.ts';

/** Milliseconds that one working out of a question may take. */
const TIME_LIMIT = 250;
/** And all of them in one stretch of history, during which the world answers nothing else. */
const STRETCH_LIMIT = 3000;
const SLOW =
  'The question is too slow to work out each time that the line ran. Ask something simpler, or for the selected entity only.';
/** How many statements go by between two looks at the clock. */
const LOOK_EVERY = 1024;

/** One time that a line ran. */
export interface LineRow {
  /** Just after the run of the system. */
  readonly at: Instant;
  readonly entity?: string;
  readonly value: Json;
  /** What the question threw, in place of a value. */
  readonly error?: string;
}

/** Works out a user's question each time that its line runs. */
export class LineLog extends LineListener {
  /** The latest of them, and how many there were. */
  rows: LineRow[] = [];
  total = 0;
  /** Milliseconds that they took. */
  spent = 0;
  /** Why it has given up, if it has. */
  fault?: string;
  now!: () => Instant;
  private readonly scope = new Scope('outside', QUESTION, { access: READ, locked: true, sees: 'booted' });
  /** Given while a question is worked out. */
  private deadline?: number;
  private statements = 0;

  /** It keeps at least the latest `most` rows. With a `ref`, it asks only in that entity's turns. */
  constructor(
    private readonly most: number,
    private readonly ref?: string,
  ) {
    super();
  }

  at(): void {
    if (this.deadline === undefined) return;
    this.statements++;
    if (this.statements % LOOK_EVERY !== 0 || performance.now() < this.deadline) return;
    this.fault = `The question took longer than ${TIME_LIMIT} ms, and may never end.`;
    throw new UsageError(this.fault);
  }

  override enter(row?: number): true {
    this.at();
    return super.enter(row);
  }

  override turns<Items>(items: Items): Items {
    return this.deadline === undefined ? items : (this.timed(items as Iterable<unknown>) as Items);
  }

  ask(expression: () => unknown, condition?: () => unknown): void {
    const { guard, storage } = this.world.state;
    if (!this.on || this.fault || this.deadline !== undefined) return;
    if (this.ref !== undefined && !this.open.includes(storage.labels.find(this.ref))) return;
    const { entity } = this;
    let answer: Pick<LineRow, 'value' | 'error'> | undefined;
    const started = performance.now();
    this.deadline = started + TIME_LIMIT;
    try {
      answer = guard.within(this.scope, () =>
        !condition || condition() ? { value: valueOf(expression()) } : undefined,
      );
    } catch (error) {
      answer = { value: null, error: error instanceof UsageError ? refusalOf(error) : String(error) };
    }
    this.deadline = undefined;
    // No statement is heard inside a library or a built-in function, so their time shows only now.
    this.spent += performance.now() - started;
    if (this.spent > STRETCH_LIMIT) this.fault ??= SLOW;
    if (!answer || this.fault) return;
    this.total++;
    this.rows.push({ ...answer, at: this.now(), entity: entity ? storage.labels.nameOf(entity) : undefined });
    if (this.rows.length >= 2 * this.most) this.rows = this.rows.slice(-this.most);
  }

  private *timed(items: Iterable<unknown>): Generator<unknown> {
    for (const item of items) {
      this.at();
      yield item;
    }
  }
}

/** The guard's advice is for a system's author. */
function refusalOf({ message }: UsageError): string {
  return message.includes(QUESTION) || message.includes('is not allowed')
    ? 'A question cannot change the world.'
    : message;
}
