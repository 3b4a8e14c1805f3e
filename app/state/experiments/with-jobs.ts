import { playAt } from '../../../engine/experiments/recording-input.ts';
import type { Job } from '../../../engine/experiments/jobs.ts';
import { Sweep, type SweepSpec } from '../../../engine/experiments/sweep.ts';
import { SpecError } from '../../../engine/experiments/variant.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { SandboxJob } from '../../connection/sandbox-job.ts';
import { useProject } from '../project/project.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { faultsOf } from '../ui/notices.ts';
import { loadRequest } from '../world/loader.ts';

/** Gives a spec's runs, with the input of its recording. Throws a SpecError. */
export type SweepPlanner = (spec: SweepSpec) => Promise<Sweep>;

export const coreCount = () => navigator.hardwareConcurrency || 1;

/** Jobs that run `snapshot`, and must be closed. Recordings are looked for among `files`. */
export function startJobs(snapshot: Snapshot, count: number, files = snapshot.files) {
  const sources = loadRequest({ snapshot, scene: MAIN_SCENE });
  const jobs = Array.from({ length: count }, () => new SandboxJob(sources));
  const plan: SweepPlanner = async (spec) => {
    const read = (path: string) => files.get(path) as Uint8Array;
    const paths = [...files].flatMap(([path, content]) => (typeof content === 'string' ? [] : path));
    const play = await playAt(spec.recording, { paths, read, playOf: (history) => jobs[0]!.playOf(history) });
    return new Sweep(snapshot.document, spec, play);
  };
  return { jobs, plan };
}

/**
 * Lends `work` a job for each core, which runs `snapshot`. If `signal` aborts or another project opens, the jobs end,
 * `work` gets no further, and this resolves to undefined.
 */
export async function withJobs<T>(
  snapshot: Snapshot,
  signal: AbortSignal,
  work: (jobs: readonly Job[], plan: SweepPlanner) => Promise<T>,
): Promise<T | undefined> {
  const { jobs, plan } = startJobs(snapshot, coreCount());
  let stopListening: (() => void) | undefined;
  const ended = new Promise<undefined>((resolve) => {
    signal.addEventListener('abort', () => resolve(undefined));
    stopListening = useProject.subscribe((now, before) => now.opening !== before.opening && resolve(undefined));
  });
  try {
    return await Promise.race([ended, work(jobs, plan)]);
  } finally {
    stopListening?.();
    for (const job of jobs) job.close();
  }
}

/** Why nothing could run. A path starts at the spec, and is given only where that is at fault. */
export function refusalOf(error: unknown): Fault {
  return error instanceof SpecError ? error.fault : { ...faultsOf(error)[0]!, path: undefined };
}
