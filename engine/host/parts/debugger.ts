// All that runs a world, records it and answers questions about its workings.
import { Recording } from '../../debug/history/recording.ts';
import { serveProjectShares, type ThreadProgram } from '../../project/scripts/thread-program.ts';
import { ThreadPool } from '../../schedule/threads/pool.ts';
import { takeSnapshot } from '../../schedule/world-snapshot.ts';
import type { AnswerSet } from '../answers/answer-types.ts';
import { debuggingOf } from '../answers/debugging.ts';
import { recordingCallsOf } from '../answers/recording-calls.ts';
import type { WorkerPart } from '../host.ts';
import { programOf } from '../loading/project-program.ts';
import { ProjectRun, type Threading } from '../project-run.ts';
import type { ProjectSession } from '../project-session.ts';

const MOST_THREADS = 8;

export default {
  join: (session, startHelper) => addDebugger(session, startHelper && threadingOf(startHelper)),
  help() {
    const serve = serveProjectShares();
    addEventListener('message', ({ data }) => serve(data));
  },
} satisfies WorkerPart;

export function addDebugger(
  session: ProjectSession,
  threading: Threading = { reason: 'This host starts no threads.' },
): AnswerSet {
  const { log, reporter, scriptHost } = session;
  const environment = { log, reporter, scriptHost, threading };
  session.runner = {
    threading,
    record({ world, sources, definitions }) {
      const program = programOf(sources, definitions, scriptHost);
      return new Recording([{ program, start: takeSnapshot(world), entries: [], version: 0 }]);
    },
    start: (...from) => new ProjectRun(environment, ...from),
  };
  const { questions, others } = debuggingOf(session);
  return { questions, others: { ...others, ...recordingCallsOf(session) } };
}

function threadingOf(startHelper: () => Worker): Threading {
  if (!crossOriginIsolated) {
    return {
      reason:
        'The page is not cross-origin isolated, so it has no shared memory. The orrery command serves it that way.',
    };
  }
  const size = Math.min(MOST_THREADS, navigator.hardwareConcurrency);
  if (!(size > 1)) return { reason: 'This computer has one core.' };
  return { pool: new ThreadPool<ThreadProgram>(size, startHelper) };
}
