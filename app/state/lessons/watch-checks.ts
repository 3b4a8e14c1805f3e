import type { Connection } from '../../connection/connection.ts';
import { useWhy } from '../debugger/debugger.ts';
import { useProject } from '../project/project.ts';
import { useQuery } from '../debugger/query.ts';
import { useSelection } from '../entities/selection.ts';
import type { Check } from '../../../engine/lessons/format.ts';
import { type Ask, judge } from './judge.ts';
import { useTests } from '../experiments/tests.ts';
import type { LessonKit } from '../../../engine/lessons/kit.ts';
import { useChain } from '../debugger/chain.ts';
import { useResults } from '../experiments/results.ts';
import { useExported } from '../project/exported.ts';
import { useOpenedRun } from '../world/loader.ts';
import { loaded } from '../world/world.ts';
import { findingsNow, keepTrying, useTried, type Verdict } from './trial-runs.ts';

type Stop = () => void;

/** All that a verdict rests on, beside the world. */
const STORES = [
  useProject,
  useSelection,
  useQuery,
  useWhy,
  useChain,
  useTests,
  useResults,
  useOpenedRun,
  useExported,
  useTried,
];

/** Gives the verdicts whenever one may have changed and every question has its answer. */
function watchChecks(world: Connection, checks: readonly Check[], take: (verdicts: Verdict[]) => void): Stop {
  const questions = new Map<string, { answer?: unknown; close: Stop }>();
  let stopped = false;

  function look() {
    if (stopped) return;
    const asked = new Set<string>();
    const ask: Ask = (name, request) => {
      const key = JSON.stringify([name, request]);
      asked.add(key);
      if (!questions.has(key)) {
        const subscription = world.watch(name, request, (answer) => {
          question.answer = answer;
          look();
        });
        const question: { answer?: unknown; close: Stop } = { close: () => subscription.close() };
        questions.set(key, question);
      }
      return questions.get(key)!.answer as never;
    };
    const verdicts = checks.map((check) => judge(check, ask));
    for (const [key, { close }] of questions) if (!asked.has(key) && questions.delete(key)) close();
    if ([...questions.values()].every(({ answer }) => answer !== undefined)) take(verdicts);
  }

  const listeners = STORES.map((store) => store.subscribe(look));
  queueMicrotask(look);
  return () => {
    stopped = true;
    for (const stopListening of listeners) stopListening();
    for (const { close } of questions.values()) close();
  };
}

/** Asks everything anew, so the verdicts are of one moment. */
export function lookOnce(world: Connection, checks: readonly Check[]): Promise<Verdict[]> {
  return new Promise((resolve) => {
    const stop = watchChecks(world, checks, (verdicts) => {
      stop();
      resolve(verdicts);
    });
  });
}

export const isMet = (checks: readonly Check[], verdicts: readonly Verdict[]) =>
  checks.every(({ role }, index) => role === 'optional' || role === 'reading' || verdicts[index]!.holds);

interface StepWatcher {
  onVerdicts(verdicts: readonly Verdict[]): void;
  onMet(): void;
}

function isSound(): boolean {
  const findings = findingsNow();
  return findings !== undefined && findings.fault === undefined;
}

/**
 * A step is met once its checks hold and the project has run without a fault. Answers come one by one, and a mix of old
 * and new can seem to meet it. So that is confirmed before it counts.
 */
export function watchStep(world: Connection, kit: LessonKit, index: number, { onVerdicts, onMet }: StepWatcher): Stop {
  const { checks } = kit.lesson.steps[index]!;
  const stopTrying = keepTrying(kit, index);
  let state: 'watching' | 'confirming' | 'confirming again' | 'over' = 'watching';
  async function confirm() {
    state = 'confirming';
    await loaded();
    settle(isMet(checks, await lookOnce(world, checks)) && isSound());
  }
  function settle(met: boolean) {
    if (state === 'over') return;
    if (!met && state === 'confirming again') {
      confirm();
      return;
    }
    state = met ? 'over' : 'watching';
    if (met) onMet();
  }
  const stop = watchChecks(world, checks, (verdicts) => {
    onVerdicts(verdicts);
    if (!isMet(checks, verdicts) || !isSound()) return;
    if (state === 'watching') void confirm();
    else if (state === 'confirming') state = 'confirming again';
  });
  return () => {
    state = 'over';
    stopTrying();
    stop();
  };
}
