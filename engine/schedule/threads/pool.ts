import type { AnyTrait, Definition } from '../../core/definitions.ts';
import { UsageError } from '../../core/errors.ts';
import { restoreStep } from '../../core/saving/restore.ts';
import { readsOf } from '../system.ts';
import type { World } from '../world.ts';
import { Board, MAX_TASKS, now } from './board.ts';
import { Mailbox } from './mailbox.ts';
import type { RunShare, Threads } from './parallel.ts';
import { Publisher } from './publisher.ts';
import type { ShareResult } from './share-world.ts';
import type { ParallelJob } from './share.ts';
import { type FromHelper, type TaskReport, tasksOf, type ThrownError, type ToHelper } from './wire.ts';

export interface HelperPort<Program> {
  postMessage(message: ToHelper<Program>): void;
}

/** A program, and what the world's thread needs in order to understand helpers that run it. */
export interface Assignment<Program> {
  readonly program: Program;
  readonly console: Partial<Console>;
  definitionOf(name: string): Definition;
}

const NOTHING: ShareResult = { orders: [], asked: [] };
/** Milliseconds. Waking a thread takes longer than the last share usually has left, so the wait starts by spinning. */
const SPIN = 0.2;
const PATIENCE = 250;

/** Helper threads, which share the rows of parallel systems with the world's own. They start when first needed. */
export class ThreadPool<Program> implements Threads {
  together = true;
  private helpers?: { port: HelperPort<Program>; mailbox: Mailbox }[];
  private readonly board = new Board();
  private publisher = new Publisher();
  private assignment?: Assignment<Program>;
  private loaded?: Assignment<Program>;

  /** `size` counts the world's own thread. */
  constructor(
    readonly size: number,
    private readonly startHelper: () => HelperPort<Program>,
  ) {}

  /** Lends the pool to a world, which must run the assignment's program. */
  serve(world: World, assignment: Assignment<Program>): void {
    world.threads = this;
    this.assignment = assignment;
  }

  /** Starts the helpers, and has them load the program, if that has not been done. */
  prepare(): NonNullable<typeof this.helpers> {
    this.helpers ??= Array.from({ length: this.size - 1 }, () => ({
      port: this.startHelper(),
      mailbox: new Mailbox(1),
    }));
    if (this.loaded !== this.assignment) {
      this.loaded = this.assignment;
      this.publisher = new Publisher();
      const load = { kind: 'load', program: this.assignment!.program, board: this.board.memory } as const;
      for (const [index, { port, mailbox }] of this.helpers.entries())
        port.postMessage({ ...load, thread: index + 1, memory: mailbox.memory });
    }
    return this.helpers;
  }

  run(world: World, jobs: readonly ParallelJob[], here: RunShare): ReturnType<Threads['run']> {
    const tasks = tasksOf(jobs);
    if (tasks.length > MAX_TASKS)
      throw new UsageError('Too many parallel systems stand side by side. Put a barrier among them.');
    const { board } = this;
    const helpers = this.prepare();
    const runnerOf = ({ system }: ParallelJob) => world.systems.runners.get(system)!;
    const resources = jobs
      .flatMap((job) => readsOf(runnerOf(job).system))
      .filter((subject) => subject.kind === 'resource');
    const update = this.publisher.update(world.state.storage, resources);
    const started = now();
    const round = board.open(tasks.length);
    for (const { port } of helpers) port.postMessage({ kind: 'run', round, jobs, update });

    const results = tasks.map(() => NOTHING);
    const collect = () => {
      for (const { mailbox } of helpers) if (mailbox.hasMail) this.answer(world, mailbox, results);
    };
    const count = board.work(round, tasks.length, 0, (task) => {
      results[task] = here(tasks[task]!.job, tasks[task]!.share);
      collect();
    });
    board.finish(count);
    let named = false;
    for (const spinUntil = now() + SPIN; ;) {
      const seen = board.signals;
      collect();
      if (board.remaining === 0) break;
      if (now() < spinUntil || board.wait(seen, PATIENCE) || named) continue;
      // Tells whoever watches for endless loops which system it is that has not come back.
      const stuck = tasks.find((_, task) => board.timesOf(task)[2] === 0);
      if (stuck) world.state.guard.within(runnerOf(stuck.job).scope, () => (named = true));
    }

    const lanes = tasks.map(({ job }, task) => {
      const [thread, start, end] = board.timesOf(task);
      return { thread, system: job.system, start: Math.max(0, start - started), duration: end - start };
    });
    return { results: jobs.map((job) => results.splice(0, job.shares)), lanes };
  }

  private answer({ state: { storage } }: World, mailbox: Mailbox, results: ShareResult[]): void {
    const { console, definitionOf } = this.assignment!;
    const message = mailbox.receive() as FromHelper;
    if (message.kind === 'report')
      for (const report of message.reports) results[report.task] = resultOf(report, definitionOf);
    else if (message.kind === 'print')
      (console[message.method as 'log'] as Console['log'] | undefined)?.(...message.values);
    else {
      const { blocks, count } = storage.tables.list[message.table]!;
      const trait = definitionOf(message.trait) as AnyTrait;
      const columns = blocks.get(trait)!.export(count);
      mailbox.send(columns.map((column) => (trait.shared || Array.isArray(column) ? column : undefined)));
    }
  }
}

function resultOf({ orders, asked, error }: TaskReport, definitionOf: (name: string) => Definition): ShareResult {
  const restored = orders.map((order) => ({
    ...order,
    steps: order.steps.map((step) => restoreStep(step, definitionOf)),
  }));
  return { orders: restored, asked, error: error && revived(error) };
}

function revived({ usage, name, message, stack }: ThrownError): Error {
  return Object.assign(usage ? new UsageError(message) : new Error(message), { name, stack });
}
