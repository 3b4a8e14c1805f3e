import { cached } from '../../core/cached.ts';
import { own } from '../../core/json.ts';
import { type Traced, Inquiry } from '../../debug/causes/inquiry.ts';
import { isNaNIn, type CauseStep } from '../../debug/causes/steps.ts';
import { tracingCompiler } from '../../project/scripts/compile-traced.ts';
import type { Asked, ShownStep } from '../../protocol/cause-shapes.ts';
import type { ProjectProgram } from '../loading/project-program.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';
import { latestPerRun } from './cache.ts';

/** All the links of a chain share one, since each mostly lies just before the last. */
const inquiryOf = cached(
  ({ timeline }: Run) =>
    new Inquiry(timeline.recording, ({ program, start }, hooks) =>
      (program as ProjectProgram).instantiate(start, true, tracingCompiler(hooks)),
    ),
);

interface Search {
  readonly steps: Generator<number, Traced>;
  reached?: number;
  finding?: Traced;
}

function* search(run: Run, asked: Asked): Generator<number, Traced> {
  if ('before' in asked) return yield* inquiryOf(run).causeOf(asked);
  return inquiryOf(run).writesOf(asked.subject, asked.at, asked.by);
}

export function causeFeed(session: Session): Feed<'cause'> {
  const searches = latestPerRun<Search>();
  /** None while the tick that is asked about has yet to run again. */
  function searchOf(run: Run, asked: Asked): Search | undefined {
    const isRecorded = ('before' in asked ? asked.before : asked.at).tick <= run.timeline.recording.last;
    if (!isRecorded && run.whatIf?.isRunningAgain) return undefined;
    return searches(run, [asked, run.branches, isRecorded], () => ({ steps: search(run, asked) }));
  }
  return {
    work({ asked }) {
      const state = session.history && searchOf(session.history, asked);
      if (!state || state.finding) return false;
      const { done, value } = state.steps.next();
      if (done) state.finding = value;
      else state.reached = value;
      return true;
    },
    answer({ asked, index, reads }) {
      const run = session.history;
      if (!run) return null;
      const { finding, reached } = searchOf(run, asked) ?? {};
      const { first: since, last } = run.span;
      if (!finding) return { reached: reached ?? last, total: 0, since };
      const step = finding.steps.at(index ?? -1);
      return {
        total: finding.steps.length,
        step: step && shown(run, step, reads),
        since,
        strayedAt: finding.strayedAt,
      };
    },
  };
}

function shown(
  run: Run,
  { at, by, from, to, line, variables, turn, firstNaN, read: inOrder }: CauseStep,
  reads: number,
): ShownStep {
  const { sources } = run.timeline.recording.segmentAt(at).program as ProjectProgram;
  const text = line && own(sources.scripts, line.file)?.split('\n')[line.line - 1];
  const read = inOrder.toReversed();
  const index = isNaNIn(to) && !firstNaN ? read.findIndex(({ value }) => isNaNIn(value)) : -1;
  const nan = index < 0 ? undefined : { index, reading: read[index]! };
  const written = line && { ...line, text: text?.trim() ?? '' };
  return {
    at,
    by,
    from,
    to,
    line: written,
    variables,
    turn,
    firstNaN,
    read: read.slice(0, reads),
    readCount: read.length,
    nan,
  };
}
