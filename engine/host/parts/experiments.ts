// Makes the runs of experiments and tests, in a worker that shows no world.
import type { WorkerPart } from '../host.ts';
import { SILENT_CONSOLE } from '../log.ts';
import { inputOf, inputOfHistory } from '../recorded-input.ts';
import { Trials } from '../trials.ts';

export default {
  join(session) {
    const trials = new Trials(session.reporter, SILENT_CONSOLE);
    return {
      others: {
        runTrial: (request) => trials.work(session.project.sources, request),
        recordedInput: ({ history }) =>
          history === undefined ? inputOf(session.running().timeline.recording) : inputOfHistory(history),
      },
    };
  },
} satisfies WorkerPart;
