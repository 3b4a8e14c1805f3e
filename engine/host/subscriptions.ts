import type { Port, Reply, Request } from '../protocol/messages.ts';
import type { AnyFeed } from './answers/answer-types.ts';

/** Milliseconds between answers that are read rather than drawn, while only ticks change the world. */
const READING_REST = 100;
/** One that is drawn then rests for this many times what it took, which leaves most of the thread to the world. */
const DRAWING_REST = 2;
/** While the world cannot keep up, it rests for this many times, as long as that leaves it ten answers a second. */
const YIELDING_REST = 20;

interface Subscription {
  readonly feed: AnyFeed;
  request: never;
  /** False from when an answer is sent until the app has taken it. */
  taken: boolean;
  /** The revision that it was last answered at. */
  revision?: number;
  restsUntil: number;
  /** Whether its last answer was binary. */
  drawn: boolean;
  /** The last answer as JSON, if it was not binary. */
  text?: string;
}

/** Sends each subscriber the latest answer once it has taken the one before, so that a slow page builds no queue. */
export class Subscriptions {
  private readonly byId = new Map<number, Subscription>();

  constructor(
    private readonly port: Pick<Port<Reply, Request>, 'postMessage'>,
    private readonly onError: (error: unknown) => void,
  ) {}

  get mayHaveWork(): boolean {
    return [...this.byId.values()].some(({ feed }) => feed.work);
  }

  watch(id: number, request: unknown, open: () => AnyFeed): void {
    const known = this.byId.get(id) ?? { feed: open(), taken: true, restsUntil: 0, drawn: false };
    this.byId.set(id, { ...known, request: request as never, revision: undefined });
  }

  taken(id: number): void {
    const subscription = this.byId.get(id);
    if (subscription) subscription.taken = true;
  }

  unwatch(id: number): void {
    this.byId.get(id)?.feed.close?.();
    this.byId.delete(id);
  }

  close(): void {
    for (const id of this.byId.keys()) this.unwatch(id);
  }

  /** True if something that is drawn, and so is sent as arrays, could be answered anew. */
  hasDrawingFor(revision: number): boolean {
    return [...this.byId.values()].some((subscription) => subscription.drawn && isStale(subscription, revision));
  }

  /**
   * Answers those that are `drawn`, or those that are read. One that has been answered at this revision costs nothing.
   * Since `ticksFrom`, only ticks have raised the revision. The world is `behind` if it cannot keep up.
   */
  publish(drawn: boolean, revision: number, ticksFrom = Infinity, behind = false): void {
    for (const [id, subscription] of this.byId) {
      if (subscription.drawn !== drawn || !isStale(subscription, revision)) continue;
      const started = performance.now();
      // While the world plays, a drawing rests even if asked for anew, or it would hold up the text that is asked for with it.
      const rests = drawn ? ticksFrom < Infinity : (subscription.revision ?? -1) >= ticksFrom;
      if (rests && !subscription.feed.isUrgent && started < subscription.restsUntil) continue;
      subscription.revision = revision;
      this.guarded(() => this.send(id, subscription, subscription.feed.answer(subscription.request)));
      const now = performance.now();
      subscription.restsUntil = now + (subscription.drawn ? restAfterDrawing(now - started, behind) : READING_REST);
    }
  }

  /** Gives each feed one piece of work. Returns false if none had any. */
  work(): boolean {
    const worked = [...this.byId.values()].filter(({ feed, request }) => this.guarded(() => feed.work?.(request)));
    for (const subscription of worked) subscription.revision = undefined;
    return worked.length > 0;
  }

  private guarded<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.onError(error);
      return undefined;
    }
  }

  private send(id: number, subscription: Subscription, value: unknown): void {
    const buffers = Object.values(value ?? {}).flatMap((member) => (ArrayBuffer.isView(member) ? member.buffer : []));
    const text = buffers.length > 0 ? undefined : JSON.stringify(value);
    if (text !== undefined && text === subscription.text) return;
    subscription.text = text;
    subscription.drawn = text === undefined;
    subscription.taken = false;
    this.port.postMessage({ kind: 'answer', id, value }, [...new Set(buffers)]);
  }
}

function restAfterDrawing(cost: number, behind: boolean): number {
  return Math.max(cost * DRAWING_REST, behind ? Math.min(cost * YIELDING_REST, READING_REST - cost) : 0);
}

function isStale({ taken, revision: answered }: Subscription, revision: number): boolean {
  return taken && answered !== revision;
}
