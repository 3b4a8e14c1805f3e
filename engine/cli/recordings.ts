import { readFileSync, statSync } from 'node:fs';
import type { RecordingSource } from '../experiments/recording-input.ts';
import { inputOfHistory } from '../host/recorded-input.ts';
import type { ProjectOnDisk } from './read-project.ts';
import { checkTotals } from '../project/totals.ts';

const playOf = (history: string) => inputOfHistory(history).play;

export function recordingsOf({ paths = [], folder }: ProjectOnDisk): RecordingSource {
  return { paths, read: (path) => folder.read(path), playOf };
}

/** One file that need not be in the project. */
export function recordingFile(path: string): RecordingSource {
  return { paths: statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [], read: readRecordingFile, playOf };
}

/** Refuses a file that is larger than a project may be, before it reads any of it. */
export function readRecordingFile(path: string): Uint8Array {
  checkTotals([statSync(path).size]);
  return readFileSync(path);
}
