import type { Reply } from '../../protocol/messages.ts';
import type { Topics } from '../../protocol/table.ts';
import { restAfter } from './recent.ts';

/** Milliseconds until a topic is tried again after Flecs refused it. */
const AFTER_FAILURE = 2000;

interface Topic<Name extends keyof Topics> {
  /** The least milliseconds between two readings. */
  readonly rest: number;
  read(request: Topics[Name]['request']): Promise<Topics[Name]['answer']>;
}

export type PolledTopics = { readonly [Name in keyof Topics]?: Topic<Name> };

/** Where answers and trouble go. */
export interface Outlet {
  post(reply: Reply): void;
  warn(text: string): void;
  fail(error: unknown): void;
}

interface Poll {
  readonly name: keyof Topics;
  request: unknown;
  /** False from when an answer is sent until the app has taken it. */
  taken: boolean;
  due: boolean;
  reading?: boolean;
  timer?: ReturnType<typeof setTimeout>;
  answer?: unknown;
  text?: string;
  /** The edits whose effect it has been told ahead, and that Flecs has yet to take. */
  awaited: number;
  /** Rises with each of those, so that a reading that one overlapped is dropped. */
  edition: number;
}

/** Reads each subscribed topic again and again, and sends what differs. A page that takes no answer costs nothing. */
export class Polls {
  private readonly byId = new Map<number, Poll>();

  constructor(
    private readonly topics: PolledTopics,
    private readonly outlet: Outlet,
  ) {}

  /** A topic that the world lacks is never answered. */
  watch(id: number, name: keyof Topics, request: unknown): void {
    if (!this.topics[name]) return;
    const poll = this.byId.get(id) ?? { name, request, taken: true, due: true, awaited: 0, edition: 0 };
    this.byId.set(id, poll);
    this.advance(id, { request, due: true });
  }

  taken(id: number): void {
    this.advance(id, { taken: true });
  }

  unwatch(id: number): void {
    clearTimeout(this.byId.get(id)?.timer);
    this.byId.delete(id);
  }

  close(): void {
    for (const id of this.byId.keys()) this.unwatch(id);
  }

  /** Cuts short the rest of one topic, or of all. */
  wake(name?: keyof Topics): void {
    for (const [id, poll] of this.byId) if ((name ?? poll.name) === poll.name) this.advance(id, { due: true });
  }

  /** Sends at once what an edit will make of a topic's answers, and no reading until it is `done`. */
  foresee<Name extends keyof Topics>(
    name: Name,
    change: (answer: Topics[Name]['answer']) => Topics[Name]['answer'],
    done: Promise<unknown>,
  ): void {
    for (const [id, poll] of this.byId) {
      if (poll.name !== name || poll.answer === undefined) continue;
      const { text } = poll;
      this.send(id, poll, change(poll.answer as Topics[Name]['answer']));
      if (poll.text === text) continue;
      poll.awaited++;
      poll.edition++;
      const release = () => this.advance(id, { awaited: poll.awaited - 1, due: true });
      done.then(release, release);
    }
  }

  private advance(id: number, change: Partial<Poll>): void {
    const poll = this.byId.get(id);
    if (!poll) return;
    Object.assign(poll, change);
    if (poll.due && poll.taken && !poll.reading && poll.awaited === 0) void this.read(id, poll);
  }

  private async read(id: number, poll: Poll): Promise<void> {
    const topic = this.topics[poll.name]!;
    const started = performance.now();
    const { edition } = poll;
    clearTimeout(poll.timer);
    Object.assign(poll, { due: false, reading: true });
    let { rest } = topic;
    try {
      const answer = await topic.read(poll.request as never);
      if (this.byId.get(id) === poll && poll.edition === edition) this.send(id, poll, answer);
    } catch (error) {
      rest = AFTER_FAILURE;
      this.outlet.fail(error);
    }
    if (this.byId.get(id) !== poll) return;
    poll.timer = setTimeout(() => this.advance(id, { due: true }), restAfter(performance.now() - started, rest));
    this.advance(id, { reading: false });
  }

  private send(id: number, poll: Poll, answer: unknown): void {
    const text = poll.name === 'scene' ? undefined : JSON.stringify(answer);
    if (text !== undefined && text === poll.text) return;
    Object.assign(poll, { answer, text, taken: false });
    this.outlet.post({ kind: 'answer', id, value: answer });
  }
}
