// Runs the project's tests, and keeps how each went.
import { listed, type TestSpec } from '../../../engine/experiments/specs.ts';
import { type FailedRun, runTest } from '../../../engine/experiments/verdict.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { useProject } from '../project/project.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { createStore } from '../store.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { refusalOf, withJobs } from './with-jobs.ts';

/** One that passed has neither `failed` nor `refusal`. */
export interface TestResult {
  readonly spec: TestSpec;
  readonly snapshot: Snapshot;
  readonly failed?: FailedRun;
  readonly refusal?: Fault;
}

interface Tests {
  /** By name. */
  readonly results: ReadonlyMap<string, TestResult>;
  /** The first is running. */
  readonly waiting: readonly string[];
}

export const useTests = createStore<Tests>('project', { results: new Map(), waiting: [] });

let running: AbortController | undefined;

/** All of them, unless some are named. It ends any that are running. */
export async function runTests(names?: readonly string[]): Promise<void> {
  commitDrafts();
  cancelTests();
  const { signal } = (running = new AbortController());
  const { snapshot } = useProject.getState();
  const tests = listed(snapshot.document, 'tests').filter(
    ({ name, fault }) => !fault && (names?.includes(name) ?? true),
  );
  useTests.setState({ waiting: tests.map(({ name }) => name) });
  await withJobs(snapshot, signal, async (jobs, plan) => {
    for (const { name, spec } of tests) {
      const result = await plan(spec)
        .then(async (test) => ({ failed: await runTest(test, jobs) }))
        .catch((error: unknown) => ({ refusal: refusalOf(error) }));
      if (signal.aborted) return;
      useTests.setState(({ results, waiting }) => ({
        results: new Map(results).set(name, { spec, snapshot, ...result }),
        waiting: waiting.slice(1),
      }));
    }
  });
}

export function cancelTests(): void {
  running?.abort();
  useTests.setState({ waiting: [] });
}
