import type { ProjectProgram } from '../loading/project-program.ts';
import type { ProjectSession } from '../project-session.ts';
import { readRecording, writeRecording } from '../recording-file.ts';
import type { Answers } from './answer-types.ts';
import type { DebuggerRow } from './debugging.ts';
import { worldHash } from '../../debug/world-view.ts';
import type { Calls } from '../../protocol/table.ts';
import { FRAME_SECONDS } from '../../schedule/clock.ts';

const NATIVE_NOTE =
  "This recording was made with a browser's own maths, so it may replay only in a browser like that one.";

export function recordingCallsOf(session: ProjectSession): Pick<Answers, DebuggerRow & keyof Answers<'project'>> {
  const host = session.scriptHost;
  return {
    exportRecording() {
      const { timeline, whatIf } = session.running();
      const { instant } = timeline.head;
      whatIf.runUpTo(Infinity);
      // Seeking, even to where the world stands, closes the newest segment.
      session.seek(instant);
      return writeRecording(timeline.recording, instant);
    },
    readRecording: ({ text }) => (readRecording(text, host).recording.newest.program as ProjectProgram).sources,
    replayInput: (request) => replayInput(session, request),
    openRecording({ text }) {
      const { recording, at } = readRecording(text, host);
      session.open(recording, at);
      if (recording.segments.some(({ program }) => (program as ProjectProgram).maths === 'native'))
        session.log.add('log', NATIVE_NOTE);
    },
  };
}

/** Milliseconds of replaying, after which the page hears how far it has come. */
const REPLAY_TURN = 150;

function replayInput(session: ProjectSession, request: Calls['replayInput']['request']) {
  const { from, to, most, changes, seconds = FRAME_SECONDS } = request;
  if (session.playing || session.world.clock.time.tick !== from) return null;
  const run = session.start();
  const byTick = new Map(changes.map(({ after, ...values }) => [after, values]));
  const deadline = performance.now() + REPLAY_TURN;
  let tick = from;
  while (tick < Math.min(to, from + most) && !run.error && performance.now() < deadline) {
    const values = byTick.get(tick);
    if (values) run.controls.report(values);
    // A breakpoint does not stop it, since the rest of the play would be lost.
    do run.advance(seconds, 'tick');
    while (run.timeline.head.midTick);
    tick++;
  }
  return { tick, hash: tick === to || run.error ? worldHash(run.world) : undefined };
}
