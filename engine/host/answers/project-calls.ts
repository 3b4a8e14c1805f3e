import type { ProjectSession } from '../project-session.ts';
import type { Answers } from './answer-types.ts';
import type { DebuggerRow } from './debugging.ts';

export function projectCallsOf(
  session: ProjectSession,
): Omit<Answers<'project'>, DebuggerRow | 'whatIf' | 'compareWith' | 'runTrial' | 'recordedInput'> {
  return {
    load: (sources) => session.load(sources),
    amend: ({ delta }) => session.amend(delta),
    stop: () => session.stop(),
    setInput: (values) => session.run?.controls.report(values),
  };
}
