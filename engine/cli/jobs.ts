// The threads in which a sweep or a test runs.
import { Console } from 'node:console';
import { availableParallelism } from 'node:os';
import { Writable } from 'node:stream';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { counted } from '../core/counted.ts';
import type { Job, WorkDone, WorkRequest } from '../experiments/jobs.ts';
import type { TrialProject } from '../experiments/trial.ts';
import { ActivityReporter } from '../host/activity-reporter.ts';
import { Trials } from '../host/trials.ts';
import { ProjectError } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import type { Activity } from '../protocol/messages.ts';
import type { Call } from './command.ts';

const DEFAULT_TIMEOUT = 3;

export const JOB_OPTIONS = {
  jobs: {
    value: 'N',
    help: 'How many runs to make at once; one for each core unless given. The results are the same.',
  },
  timeout: {
    value: 'SECONDS',
    help: `A system that takes longer has hung, and its run fails; ${DEFAULT_TIMEOUT} unless given.`,
  },
};

type FromJob = { readonly activity: Activity | null } | { readonly done: WorkDone } | { readonly log: string };

/** Lends `use` the jobs that the call asks for. A job starts its thread only once it has work. */
export async function withJobs<T>(call: Call, project: TrialProject, use: (jobs: Job[]) => Promise<T>): Promise<T> {
  const count = call.integer('jobs', { min: 1, max: 256 }) ?? availableParallelism();
  const timeout = call.integer('timeout', { min: 1, max: 86_400 }) ?? DEFAULT_TIMEOUT;
  const { document, scripts, assets } = project;
  const jobs = Array.from({ length: count }, () => new ThreadJob({ document, scripts, assets }, timeout));
  try {
    return await use(jobs);
  } finally {
    for (const job of jobs) job.close();
  }
}

class ThreadJob implements Job {
  private worker?: Worker;
  private pending?: { resolve(done: WorkDone): void; reject(error: Error): void };
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly project: TrialProject,
    private readonly timeout: number,
  ) {}

  work(request: WorkRequest): Promise<WorkDone> {
    this.worker ??= this.start();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => (this.pending = { resolve, reject }));
  }

  close(): void {
    clearTimeout(this.timer);
    this.worker?.removeAllListeners();
    this.worker?.on('error', () => {});
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const worker = new Worker(new URL(import.meta.url), { workerData: { job: this.project }, execArgv: [] });
    worker.on('message', (message: FromJob) => {
      if ('log' in message) return process.stderr.write(message.log);
      clearTimeout(this.timer);
      if ('done' in message) return this.pending?.resolve(message.done);
      const { activity } = message;
      if (activity) this.timer = setTimeout(() => this.stopLoop(activity), this.timeout * 1000);
    });
    worker.on('error', (error) => this.fail(new ProjectError([faultOf(error)])));
    worker.on('exit', () => this.fail(new ProjectError([{ message: 'A script ended the thread that it ran in.' }])));
    return worker;
  }

  private stopLoop({ subject, place }: Activity): void {
    const message = `${subject} ran for over ${counted(this.timeout, 'second')} and was stopped. Is it in an endless loop?`;
    this.fail(new ProjectError([{ message, place }]));
  }

  private fail(error: ProjectError): void {
    this.close();
    this.pending?.reject(error);
  }
}

/** The command's bundle is the jobs' entry too. */
export const isJob = !isMainThread && workerData?.job !== undefined;

if (isJob) {
  const send = (message: FromJob) => parentPort!.postMessage(message);
  const reporter = new ActivityReporter((activity) => send({ activity }));
  // A thread's own standard error loses what is on its way when the thread ends.
  const logs = new Writable({
    write(chunk, _, next) {
      send({ log: String(chunk) });
      next();
    },
  });
  const trials = new Trials(reporter, new Console(logs));
  parentPort!.on('message', (request: WorkRequest) => {
    const done = trials.work(workerData.job, request);
    reporter.rest();
    send({ done });
  });
}
