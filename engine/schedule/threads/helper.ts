import type { Definition } from '../../core/definitions.ts';
import { UsageError } from '../../core/errors.ts';
import { preview } from '../../core/preview.ts';
import { type SavedColumns, saveStep } from '../../core/saving/snapshot.ts';
import { Runner } from '../runner.ts';
import { entriesOf, type SystemListEntry } from '../system-list.ts';
import { World } from '../world.ts';
import { Board } from './board.ts';
import { Mailbox } from './mailbox.ts';
import { StorageMirror } from './mirror.ts';
import { ShareWorld } from './share-world.ts';
import { type FromHelper, type TaskReport, tasksOf, type ThrownError, type ToHelper } from './wire.ts';

/** Loads a program's code on a helper thread. */
export type Loader<Program> = (
  program: Program,
  world: World,
  console: Partial<Console>,
) => { readonly entries: readonly SystemListEntry[]; definitionOf(name: string): Definition };

type Load<Program> = Extract<ToHelper<Program>, { kind: 'load' }>;
type Run = Extract<ToHelper<unknown>, { kind: 'run' }>;

/** Returns the handler of a helper thread's messages. One that cannot load its program leaves the work to the others. */
export function serveShares<Program>(load: Loader<Program>): (message: ToHelper<Program>) => void {
  let helper: Helper<Program> | undefined;
  return (message) => {
    try {
      if (message.kind === 'load') helper = new Helper(message, load);
      else helper?.run(message);
    } catch {
      helper = undefined;
    }
  };
}

class Helper<Program> {
  private readonly thread: number;
  private readonly board: Board;
  private readonly mailbox: Mailbox;
  private readonly mirror: StorageMirror;
  private readonly world: ShareWorld;
  private readonly runners: ReadonlyMap<string, Runner>;
  /** The world's thread listens only while a task is under way. */
  private working = false;

  constructor({ program, thread, memory, board }: Load<Program>, load: Loader<Program>) {
    this.thread = thread;
    this.board = new Board(board);
    this.mailbox = new Mailbox(2, memory, () => this.board.signal());
    const print = (method: string, ...values: unknown[]) =>
      this.working && this.send({ kind: 'print', method, values: values.map(printable) });
    const console = new Proxy({}, { get: (_, method: string) => print.bind(undefined, method) });
    const world = new World();
    const { entries, definitionOf } = load(program, world, console);
    this.runners = new Map(entriesOf(entries, 'system').map(({ item }) => [item.name, new Runner(item)]));
    this.world = new ShareWorld(world.state);
    this.mirror = new StorageMirror(world.state.storage, definitionOf, (table, trait) => {
      this.send({ kind: 'fetch', table, trait });
      return this.mailbox.receive() as SavedColumns;
    });
  }

  run({ round, jobs, update }: Run): void {
    this.mirror.apply(update);
    if (!jobs.every(({ system }) => this.runners.has(system))) return;
    const tasks = tasksOf(jobs);
    const reports: TaskReport[] = [];
    const count = this.board.work(round, tasks.length, this.thread, (task) => {
      const { job, share } = tasks[task]!;
      const { system, scope } = this.runners.get(job.system)!;
      this.working = true;
      const { orders, asked, error } = this.world.run(system, scope, job, share);
      this.working = false;
      if (orders.length === 0 && asked.length === 0 && error === undefined) return;
      const saved = orders.map((order) => ({ ...order, steps: order.steps.map(saveStep) }));
      reports.push({ task, orders: saved, asked, error: error === undefined ? undefined : thrown(error as Error) });
    });
    if (reports.length > 0) this.send({ kind: 'report', reports });
    if (count > 0) this.board.finish(count);
  }

  private send(message: FromHelper): void {
    this.mailbox.send(message);
  }
}

function thrown(error: Error): ThrownError {
  const { name, message, stack } = error;
  return { usage: error instanceof UsageError, name: String(name), message: String(message), stack };
}

function printable(value: unknown): unknown {
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
    return preview(typeof toJSON === 'function' ? toJSON.call(value) : value);
  }
  return value;
}
