import type { Request } from '../../engine/protocol/messages.ts';
import { partFor, type PartName } from '../../engine/protocol/parts.ts';

/** Sends messages in order, and holds them back while the host is given a part that the next one needs. */
export class Outbox {
  private readonly given = new Set<PartName>();
  private waiting?: Request[];

  constructor(
    private readonly send: (message: Request) => void,
    private readonly give: (part: PartName) => Promise<void>,
    private readonly onFail: () => void,
  ) {}

  post(message: Request): void {
    const part = 'name' in message && partFor(message.name);
    if (this.waiting) this.waiting.push(message);
    else if (part && !this.given.has(part)) {
      this.waiting = [message];
      this.give(part).then(() => this.resume(part), this.onFail);
    } else this.send(message);
  }

  private resume(part: PartName): void {
    const { waiting = [] } = this;
    this.given.add(part);
    this.waiting = undefined;
    for (const message of waiting) this.post(message);
  }
}
