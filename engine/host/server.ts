import { describe, UsageError } from '../core/errors.ts';
import { ProjectError } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { PROTOCOL_VERSION } from '../protocol/constants.ts';
import type { Port, Reply, Request } from '../protocol/messages.ts';
import type { Answers, AnswerSet } from './answers/answer-types.ts';
import { commandsOf, questionsOf } from './answers/calls.ts';
import { topicsOf } from './answers/topics.ts';
import type { Session } from './session.ts';
import { Subscriptions } from './subscriptions.ts';

/** Answers calls and keeps subscriptions fed, for one app. */
export class Server {
  private readonly subscriptions: Subscriptions;
  private questions: Partial<Answers<'question'>> = {};
  private answers: Partial<Answers> = {};
  /** The revision that the latest call made. */
  private calledAt = 0;
  private drawTimer?: ReturnType<typeof setTimeout>;
  private workTimer?: ReturnType<typeof setTimeout>;

  /** `rest` is told whenever none of the world's code is running. */
  constructor(
    private readonly port: Pick<Port<Reply, Request>, 'postMessage'>,
    private readonly session: Session,
    private readonly rest?: (betweenTicks: boolean) => void,
  ) {
    const others = { ...topicsOf(session), ...commandsOf(session) };
    this.add({ others: session.ownAnswers() });
    this.add({ questions: questionsOf(session), others });
    this.subscriptions = new Subscriptions(port, (error) => this.logError(error));
    port.postMessage({ kind: 'hello', version: PROTOCOL_VERSION });
  }

  /** A row that has an answer keeps it. */
  add({ questions, others }: AnswerSet): void {
    this.questions = { ...questions, ...this.questions };
    this.answers = { ...questions, ...others, ...this.answers };
  }

  receive(message: Request): void {
    const { subscriptions, answers } = this;
    if (message.kind === 'call') return this.call(message);
    if (message.kind === 'watch') subscriptions.watch(message.id, message.request, answers[message.name]!);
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
    const { session, answers } = this;
    this.rest?.(false);
    if (!(name in this.questions)) this.calledAt = ++session.revision;
    try {
      const answer = answers[name];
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
    const { revision, playing, log } = this.session;
    this.rest?.(playing);
    subscriptions.publish(false, revision, playing ? this.calledAt : undefined);
    // A large frame is slow to send, so it waits for the messages that are already here.
    if (subscriptions.hasDrawingFor(revision)) this.drawTimer ??= setTimeout(() => this.draw());
    const entries = log.take();
    if (entries.length > 0) this.port.postMessage({ kind: 'logs', entries });
    if (mayHaveWork && subscriptions.mayHaveWork) this.publishSoon();
  }

  private draw(): void {
    clearTimeout(this.drawTimer);
    this.drawTimer = undefined;
    if (!this.subscriptions.hasDrawingFor(this.session.revision)) return;
    const { revision, playing, status } = this.session;
    this.subscriptions.publish(true, revision, playing ? this.calledAt : undefined, status.behind);
  }

  /** Long questions are answered a piece at a time, between messages and ticks. */
  private work(): void {
    this.workTimer = undefined;
    this.publish(this.subscriptions.work());
  }

  private logError(error: unknown): void {
    const { message, place } = faultOf(error);
    this.session.log.add('error', message, place);
  }
}
