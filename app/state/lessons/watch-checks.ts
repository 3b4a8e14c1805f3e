import type { Connection } from '../../connection/connection.ts';
import { useWhy } from '../debugger/debugger.ts';
import { useProject } from '../project/project.ts';
import { useQuery } from '../debugger/query.ts';
import { useSelection } from '../entities/selection.ts';
import type { Check } from '../../../engine/lessons/format.ts';
import { type Ask, judge, type Verdict } from './judge.ts';
import { useTests } from '../experiments/tests.ts';

type Stop = () => void;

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

  const listeners = [useProject, useSelection, useQuery, useWhy, useTests].map((store) => store.subscribe(look));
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

/** Answers come one by one, and a mix of old and new can seem to meet a step. So that is confirmed before it counts. */
export function watchStep(world: Connection, checks: readonly Check[], { onVerdicts, onMet }: StepWatcher): Stop {
  let state: 'watching' | 'confirming' | 'confirming again' | 'over' = 'watching';
  async function confirm() {
    state = 'confirming';
    settle(isMet(checks, await lookOnce(world, checks)));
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
    if (!isMet(checks, verdicts)) return;
    if (state === 'watching') void confirm();
    else if (state === 'confirming') state = 'confirming again';
  });
  return () => {
    state = 'over';
    stop();
  };
}
