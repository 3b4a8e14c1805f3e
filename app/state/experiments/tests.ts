// Runs the project's tests, and keeps how each went.
import { listed, type TestSpec } from '../../../engine/experiments/specs.ts';
import { type FailedRun, runTest } from '../../../engine/experiments/verdict.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { useProject } from '../project/project.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { createStore } from '../store.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { type SweepPlanner, refusalOf, withJobs } from './with-jobs.ts';
import type { Job } from '../../../engine/experiments/jobs.ts';

/** One that passed has neither. */
export interface TestVerdict {
  readonly failed?: FailedRun;
  readonly refusal?: Fault;
}

export interface TestResult extends TestVerdict {
  readonly spec: TestSpec;
  readonly snapshot: Snapshot;
}

interface Tests {
  /** By name. */
  readonly results: ReadonlyMap<string, TestResult>;
  /** The first is running. */
  readonly waiting: readonly string[];
}

export const useTests = createStore<Tests>('project', { results: new Map(), waiting: [] });

let running: AbortController | undefined;

/** All of the project's, unless some are named. */
export function runTests(names?: readonly string[]): Promise<void> {
  commitDrafts();
  const all = listed(useProject.getState().snapshot.document, 'tests');
  return runSpecs(all.flatMap(({ name, spec, fault }) => (!fault && (names?.includes(name) ?? true) ? spec : [])));
}

/** Runs tests on the open project, and ends any that are running. */
export async function runSpecs(tests: readonly TestSpec[]): Promise<void> {
  commitDrafts();
  cancelTests();
  running = new AbortController();
  const { signal } = running;
  const { snapshot } = useProject.getState();
  useTests.setState({ waiting: tests.map(({ name }) => name) });
  await withJobs(snapshot, signal, async (jobs, plan) => {
    for (const spec of tests) {
      const result = await verdictOf(spec, jobs, plan);
      if (signal.aborted) return;
      useTests.setState(({ results, waiting }) => ({
        results: new Map(results).set(spec.name, { spec, snapshot, ...result }),
        waiting: waiting.slice(1),
      }));
    }
  });
}

export async function verdictOf(spec: TestSpec, jobs: readonly Job[], plan: SweepPlanner): Promise<TestVerdict> {
  try {
    return { failed: await runTest(await plan(spec), jobs) };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}

/** How this very test went, if it has run and is not running now. */
export function resultOf({ results, waiting }: Tests, spec: TestSpec): TestResult | undefined {
  const result = waiting.includes(spec.name) ? undefined : results.get(spec.name);
  return JSON.stringify(result?.spec) === JSON.stringify(spec) ? result : undefined;
}

export function cancelTests(): void {
  running?.abort();
  useTests.setState({ waiting: [] });
}
