import { UsageError } from '../../engine/core/errors.ts';
import { type Fault, ProjectError } from '../../engine/project/fault.ts';
import { formatCount, LIMITS } from '../../engine/project/limits.ts';
import { AT_REST } from '../../engine/protocol/constants.ts';
import { deltaOf } from '../../engine/protocol/delta.ts';
import { type Activity, checkReply, type Port, type Reply, type Request } from '../../engine/protocol/messages.ts';
import type { PartName } from '../../engine/protocol/parts.ts';
import type { Sources } from '../../engine/protocol/project-shapes.ts';
import { Rate } from '../../engine/protocol/rate.ts';
import type { Calls } from '../../engine/protocol/table.ts';
import { Connection } from './connection.ts';
import { Outbox } from './outbox.ts';
import { Watchdog } from './watchdog.ts';

const DIED: Fault = { message: 'Its worker has died, perhaps for lack of memory.' };
const UNFETCHED: Fault = {
  message: 'A part of the engine could not be fetched. Check the connection to the server, then reload the page.',
};

/** A way to a host that has just been started. */
export interface HostLink {
  readonly port: Port<Request, Reply>;
  /** The serial of the Activity that the host last noted in shared memory, or AT_REST; 0 if there is none, and undefined if the host has died. */
  readCell?(): Promise<number | undefined>;
  /** Fetches a part of the engine and hands it to the host, ahead of what is posted afterwards. */
  givePart(name: PartName): Promise<void>;
  /** Ends the host, whatever it is doing. */
  close(): void;
}

/** Speaks the protocol to a host, and starts another when that one hangs. */
export class Client extends Connection {
  private link?: HostLink;
  private outbox?: Outbox;
  private readonly watchdog = new Watchdog(
    (activity) => void this.blame(activity),
    () => void this.checkAlive(),
  );
  private readonly rate = new Rate(LIMITS.workerMessages);
  /** Those that this host has announced, by serial. */
  private readonly activities = new Map<number, Activity>();
  private sources?: Sources;
  /** The sources that this host has. */
  private sent?: Sources;

  constructor(
    private readonly start: () => HostLink,
    afterDrawing: (next: () => void) => void,
  ) {
    super(afterDrawing);
    this.open();
  }

  async call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Promise<Calls[Name]['answer']> {
    if (name === 'load') this.remember(request as Sources);
    if (this.health.state === 'failed') {
      if (name === 'load') return null as Calls[Name]['answer'];
      if (name !== 'stop') throw new ProjectError([this.health.fault]);
      return this.restart() as Promise<Calls[Name]['answer']>;
    }
    return (name === 'load' ? this.sendSources() : this.send(name, request)) as Promise<Calls[Name]['answer']>;
  }

  close(): void {
    this.watchdog.stop();
    if (this.link) this.link.port.onmessage = null;
    this.link?.close();
    this.link = undefined;
    this.outbox = undefined;
  }

  protected post(message: Request): void {
    this.outbox?.post(message);
    if (message.kind === 'call') this.watchdog.note(true, false);
  }

  private open(): void {
    const link = (this.link = this.start());
    this.outbox = new Outbox(
      (message) => link.port.postMessage(message),
      (part) => link.givePart(part),
      () => link === this.link && this.fail(UNFETCHED),
    );
    this.sent = undefined;
    this.activities.clear();
    link.port.onmessage = ({ data }) => {
      const reply = this.admit(data);
      if (!reply) return;
      this.receive(reply);
      this.watchdog.note(this.calls.size > 0, true);
    };
  }

  private async restart(): Promise<unknown> {
    this.setHealth({ state: 'starting' });
    this.open();
    const loaded = this.sources ? this.sendSources() : null;
    this.resubscribe();
    return loaded;
  }

  /** Scripts that hung as they loaded are not tried again until they change. */
  private remember(sources: Sources): void {
    const before = this.sources;
    const textOf = ({ document, scripts }: Sources) => JSON.stringify([document.scripts, scripts]);
    this.sources = before?.stuck && textOf(before) === textOf(sources) ? { ...sources, stuck: before.stuck } : sources;
  }

  private sendSources(): Promise<unknown> {
    const { sent, sources } = this;
    const sending = sent ? this.send('amend', { delta: deltaOf(sent, sources) }) : this.send('load', sources);
    this.sent = sources;
    return sending;
  }

  /** A script shares its worker with the host, and so can send whatever it likes. */
  private admit(data: unknown): Reply | undefined {
    try {
      if (!this.rate.isExceeded()) return checkReply(data, (id) => this.nameOf(id));
      this.fail({ message: `It sent more than the limit of ${formatCount(LIMITS.workerMessages)} messages a second.` });
    } catch (error) {
      this.fail({ message: `It sent what Orrery cannot read. ${error instanceof UsageError ? error.message : ''}` });
    }
    return undefined;
  }

  private receive(message: Reply): void {
    if (message.kind === 'hello') return this.setHealth({ state: 'ready' });
    if (message.kind !== 'running') return this.take(message);
    this.watchdog.activity = message.activity;
    if (message.activity) this.activities.set(message.activity.serial, message.activity);
  }

  /** `heard` is the last activity that came as a message. Later ones may only have been noted. */
  private async blame(heard: Activity | null): Promise<void> {
    const { link } = this;
    const serial = link?.readCell ? await link.readCell() : 0;
    if (link !== this.link || heard !== this.watchdog.activity) return;
    if (serial === undefined) return this.fail(DIED);
    if (!heard) return this.fail({ message: 'The world stopped answering and was shut down.' });
    if (serial !== AT_REST) return this.stopLoop(this.activities.get(serial) ?? heard);
    this.watchdog.activity = null;
    this.watchdog.note(this.calls.size > 0, false);
  }

  private async checkAlive(): Promise<void> {
    const { link } = this;
    const hasDied = this.health.state === 'ready' && link?.readCell && (await link.readCell()) === undefined;
    if (hasDied && link === this.link) this.fail(DIED);
  }

  private fail(fault: Fault): void {
    this.close();
    this.setHealth({ state: 'failed', fault });
    this.abandonCalls(fault);
  }

  private stopLoop({ subject, place, loading }: Activity): void {
    const fault = { message: `${subject} ran for over 2 seconds and was stopped. Is it in an endless loop?`, place };
    this.fail(fault);
    if (!loading || !this.sources) return;
    // With no tick under way there is nothing to look at, so the world comes back at once, without its scripts.
    this.sources = { ...this.sources, stuck: fault };
    this.restart().catch(() => undefined);
  }
}
