import type { Job, WorkDone, WorkRequest } from '../../engine/experiments/jobs.ts';
import type { Sources } from '../../engine/protocol/project-shapes.ts';
import type { Connection } from './connection.ts';
import { connectToSandbox } from './sandbox.ts';

/** Makes runs in a sandbox of its own, which it starts once it has work. */
export class SandboxJob implements Job {
  private connection?: Connection;
  private closed = false;

  /** `sources` are those of the main scene. */
  constructor(private readonly sources: Sources) {}

  async work(request: WorkRequest): Promise<WorkDone> {
    return (await this.ready()).call('runTrial', request);
  }

  /** The play in the text of an editor's history. */
  async playOf(history: string): Promise<string> {
    return (await (await this.ready()).call('recordedInput', { history })).play;
  }

  close(): void {
    this.closed = true;
    this.connection?.close();
  }

  private async ready(): Promise<Connection> {
    if (this.closed) return new Promise(() => {});
    if (this.connection?.health.state === 'failed') this.connection.close();
    else if (this.connection) return this.connection;
    this.connection = connectToSandbox();
    await this.connection.call('load', this.sources);
    return this.connection;
  }
}
