// The input of a recording, as the text of a play, for a run that is not the one that was recorded.
import { UsageError } from '../core/errors.ts';
import { InputLog } from '../debug/history/play.ts';
import type { Recording } from '../debug/history/recording.ts';
import { SILENT_CONSOLE } from './log.ts';
import { readRecording } from './recording-file.ts';

export interface RecordedInput {
  readonly play: string;
  /** Whether a key or the pointer was ever used. */
  readonly hasInput: boolean;
  /** Whether the world or the project was edited on the way, which no play holds. */
  readonly edited: boolean;
}

/** Throws a UsageError if the recording has lost its start. */
export function inputOf({ first, last, segments }: Recording): RecordedInput {
  if (first > 0) throw new UsageError(`This history starts at tick ${first}, so the input before that is lost.`);
  const log = new InputLog();
  const actions = segments.flatMap(({ entries }) => entries.filter((entry) => entry.kind === 'action'));
  for (const { tick, action } of actions) if (action.kind === 'controls') log.add(tick, action.values);
  const hasInput = actions.some(({ action }) => action.kind === 'controls');
  const edited =
    actions.some(({ action }) => action.kind !== 'controls') ||
    segments.some(({ program }) => program !== segments[0]!.program);
  return { play: log.write(last, ''), hasInput, edited };
}

/** The same for the text of an editor's history. It runs no script. */
export function inputOfHistory(text: string): RecordedInput {
  return inputOf(readRecording(text, { console: SILENT_CONSOLE }).recording);
}
