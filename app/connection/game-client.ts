import { UsageError } from '../../engine/core/errors.ts';
import { ProjectError } from '../../engine/project/fault.ts';
import { PROTOCOL_VERSION } from '../../engine/protocol/constants.ts';
import { checkReply, type Reply, type Request } from '../../engine/protocol/messages.ts';
import type { Calls } from '../../engine/protocol/table.ts';
import { Connection } from './connection.ts';

/** Milliseconds until a lost game is tried again, and between two checks that one still answers. */
const REDIAL = 500;
const PULSE = 2000;

export interface GameLine {
  send(request: Request): void;
  close(): void;
}

export interface Hearing {
  /** It is checked before it is used. The first that counts is a `hello`. */
  message(read: () => unknown): void;
  /** Says why the line is over. Unless that is `final`, another is dialled. */
  end(reason: string, final?: boolean): void;
}

/** Opens a line to a game. It must not call back before it has returned. */
export type Dial = (hearing: Hearing) => GameLine;

/** Speaks the protocol to a game, and comes back to it whenever it is lost. */
export class GameClient extends Connection {
  private line?: GameLine;
  private greeted = false;
  private timer?: ReturnType<typeof setTimeout>;
  /** True from a check until anything is heard. */
  private silent = false;

  constructor(
    private readonly dial: Dial,
    afterDrawing: (next: () => void) => void,
  ) {
    super(afterDrawing);
    this.open();
  }

  async call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Promise<Calls[Name]['answer']> {
    if (this.health.state !== 'ready') throw new ProjectError([{ message: 'The game is not connected.' }]);
    return this.send(name, request) as Promise<Calls[Name]['answer']>;
  }

  close(): void {
    const { line } = this;
    clearTimeout(this.timer);
    this.line = undefined;
    this.greeted = false;
    line?.close();
    this.abandonCalls({ message: 'The connection to the game was lost.' });
  }

  protected post(message: Request): void {
    if (this.greeted) this.line?.send(message);
  }

  private open(): void {
    const line: GameLine = this.dial({
      message: (read) => this.line === line && this.hear(read),
      end: (reason, final) => this.line === line && this.lose(reason, final),
    });
    this.line = line;
  }

  private hear(read: () => unknown): void {
    let reply: Reply;
    try {
      reply = checkReply(read(), (id) => (this.greeted ? this.nameOf(id) : undefined));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return this.lose(`The game sent what Orrery cannot read. ${error.message}`, true);
    }
    if (reply.kind === 'hello') return this.greet(reply);
    // Until then it may still be answering the editor that it was taken from.
    if (!this.greeted || reply.kind === 'running') return;
    this.silent = false;
    if (this.health.state !== 'ready') this.setHealth({ state: 'ready' });
    this.take(reply);
  }

  private greet({ version, fault }: Extract<Reply, { kind: 'hello' }>): void {
    const older = version < PROTOCOL_VERSION ? "the game's orrery-ecs" : 'this editor';
    if (version !== PROTOCOL_VERSION)
      return this.lose(
        `The game speaks protocol ${version}, and this editor ${PROTOCOL_VERSION}. Update ${older}.`,
        true,
      );
    if (fault) return this.lose(`The game's world could not be read. ${fault.message}`, true);
    this.greeted = true;
    this.silent = false;
    this.resubscribe();
    this.setHealth({ state: 'ready' });
    this.checkLater();
  }

  /** A game that is held in a debugger, or in an endless loop, keeps its line open and says nothing. */
  private checkLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (!this.silent) this.send('identify', { handles: [] }).catch(() => undefined);
      else if (this.health.state === 'ready') this.setHealth({ state: 'stale', reason: 'The game does not answer.' });
      this.silent = true;
      this.checkLater();
    }, PULSE);
  }

  private lose(reason: string, final = false): void {
    this.setHealth({ state: 'stale', reason, final });
    this.close();
    if (!final) this.timer = setTimeout(() => this.open(), REDIAL);
  }
}
