import type { ProjectProgram } from '../loading/project-program.ts';
import type { ProjectSession } from '../project-session.ts';
import { readRecording, writeRecording } from '../recording-file.ts';
import type { Answers } from './answer-types.ts';
import type { DebuggerRow } from './debugging.ts';

const NATIVE_NOTE =
  "This recording was made with a browser's own maths, so it may replay only in a browser like that one.";

export function recordingCallsOf(session: ProjectSession): Pick<Answers, DebuggerRow & keyof Answers<'project'>> {
  const host = session.scriptHost;
  return {
    exportRecording() {
      const { timeline } = session.running();
      const { instant } = timeline.head;
      // Seeking, even to where the world stands, closes the newest segment.
      session.seek(instant);
      return writeRecording(timeline.recording, instant);
    },
    readRecording: ({ text }) => (readRecording(text, host).recording.newest.program as ProjectProgram).sources,
    openRecording({ text }) {
      const { recording, at } = readRecording(text, host);
      session.open(recording, at);
      if (recording.segments.some(({ program }) => (program as ProjectProgram).maths === 'native'))
        session.log.add('log', NATIVE_NOTE);
    },
  };
}
