import { describe, UsageError } from '../core/errors.ts';
import { own } from '../core/json.ts';
import { ProjectError } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import type { World } from '../schedule/world.ts';
import type { Log } from './log.ts';
import { type Port, PROTOCOL_VERSION, type Reply, type Request } from './messages.ts';
import type { Calls, Topics } from './protocol.ts';
import { type Feed, Subscriptions } from './subscriptions.ts';

/** All that is needed of a world to serve the protocol for it. */
export interface Service {
  readonly session: { readonly log: Log; readonly playing: boolean; readonly world: World; revision: number };
  /** One that is missing is refused. */
  readonly calls: Readonly<Partial<Record<keyof Calls, (request: never) => unknown>>>;
  feedOf(name: keyof Topics): Feed;
  /** Told whenever none of the world's code is running. */
  rest?(betweenTicks: boolean): void;
}

/** The calls that change nothing, so that no subscription need be answered again after them. */
const QUESTIONS = new Set<keyof Calls>([
  'identify',
  'reveal',
  'placements',
  'rows',
  'specs',
  'bounds',
  'completeQuery',
  'exportMatches',
  'exportTrace',
]);

/** Answers calls and keeps subscriptions fed, for one app. */
export class Server {
  private readonly subscriptions: Subscriptions;
  /** The revision that the latest call made. */
  private calledAt = 0;
  private drawTimer?: ReturnType<typeof setTimeout>;
  private workTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly port: Pick<Port<Reply, Request>, 'postMessage'>,
    private readonly service: Service,
  ) {
    this.subscriptions = new Subscriptions(port, (error) => this.logError(error));
    port.postMessage({ kind: 'hello', version: PROTOCOL_VERSION });
  }

  receive(message: Request): void {
    const { subscriptions, service } = this;
    if (message.kind === 'call') return this.call(message);
    if (message.kind === 'watch') subscriptions.watch(message.id, message.request, () => service.feedOf(message.name));
    else subscriptions[message.kind](message.id);
    this.publish();
  }

  /** Call when the world has changed by itself, and its revision has risen. */
  refresh(): void {
    this.publish();
    this.draw();
  }

  /** Call when there is something to send, such as a log line, and no call or tick is sure to follow. */
  publishSoon(): void {
    this.workTimer ??= setTimeout(() => this.work());
  }

  /** Logs what was thrown outside any tick or call. */
  report(error: unknown): void {
    this.logError(error);
    this.publish();
  }

  close(): void {
    clearTimeout(this.workTimer);
    clearTimeout(this.drawTimer);
    this.subscriptions.close();
  }

  private call({ id, name, request }: Extract<Request, { kind: 'call' }>): void {
    const { session, calls } = this.service;
    this.service.rest?.(false);
    if (!QUESTIONS.has(name)) this.calledAt = ++session.revision;
    try {
      const answer = own(calls, name);
      if (!answer) throw new UsageError(`This world does not take the call ${describe(name)}.`);
      this.reply({ kind: 'result', id, value: answer(request as never) ?? null });
    } catch (error) {
      const faults = error instanceof ProjectError ? error.faults : [faultOf(error, session.world)];
      this.reply({ kind: 'refusal', id, faults });
    }
  }

  /** Answers go first, so that whoever awaits a call finds its effects already there. */
  private reply(message: Reply): void {
    this.publish();
    this.port.postMessage(message);
  }

  private publish(mayHaveWork = true): void {
    const { subscriptions } = this;
    const { revision, playing, log } = this.service.session;
    this.service.rest?.(playing);
    subscriptions.publish(false, revision, playing ? this.calledAt : undefined);
    // A large scene is slow to send, so it waits for the messages that are already here.
    if (subscriptions.hasDrawingFor(revision)) this.drawTimer ??= setTimeout(() => this.draw());
    const entries = log.take();
    if (entries.length > 0) this.port.postMessage({ kind: 'logs', entries });
    if (mayHaveWork && subscriptions.mayHaveWork) this.publishSoon();
  }

  private draw(): void {
    const { revision, playing } = this.service.session;
    clearTimeout(this.drawTimer);
    this.drawTimer = undefined;
    this.subscriptions.publish(true, revision, playing ? this.calledAt : undefined);
  }

  /** Long questions are answered a piece at a time, between messages and ticks. */
  private work(): void {
    this.workTimer = undefined;
    this.publish(this.subscriptions.work());
  }

  private logError(error: unknown): void {
    const { message, place } = faultOf(error);
    this.service.session.log.add('error', message, place);
  }
}
