import { ValueError } from '../core/errors.ts';
import type { Maths } from '../core/maths/portable-math.ts';
import { seal, unseal } from '../core/saving/envelope.ts';
import type { Action } from '../debug/actions.ts';
import { bytesOf } from '../debug/history/keyframe.ts';
import { Recording } from '../debug/history/recording.ts';
import type { ActionEntry, Instant, Segment, TickEntry } from '../debug/history/segment.ts';
import { defineProject } from '../project/world/definitions.ts';
import type { Sources } from '../protocol/project-shapes.ts';
import { checkSaveable, type WorldSnapshot } from '../schedule/world-snapshot.ts';
import { programOf, type ProjectProgram } from './loading/project-program.ts';
import type { ScriptHost } from './loading/running-project.ts';

const FORMAT = { key: 'orreryRecording', version: 2, noun: 'recording' };
/** Keyframes beyond this many bytes are left out, evenly. The ticks between those that stay are still all there. */
const KEYFRAME_BYTES = 32 * 2 ** 20;

/** An action is stored under the name `input`. */
type StoredEntry = TickEntry | (Instant & { readonly kind: 'input'; readonly input: Action });

interface Stored {
  /** Version 1 has no `maths`: its scripts had the browser's own. */
  readonly programs: readonly (Sources & { readonly maths?: Maths })[];
  readonly keyframes: readonly WorldSnapshot[];
  /** `program`, `start` and `end` are indexes. */
  readonly segments: readonly { program: number; start: number; end: number; entries: readonly StoredEntry[] }[];
  readonly branches: number[];
  readonly at: Instant;
}

/** Every segment must have its end. */
export function writeRecording(recording: Recording, at: Instant): string {
  const segments = thinned(recording.segments);
  const programs = [...new Set(segments.map(({ program }) => program as ProjectProgram))];
  const keyframes = [...new Set(segments.flatMap(({ start, end }) => [start, end!]))];
  keyframes.forEach(checkSaveable);
  const stored: Stored = {
    programs: programs.map(({ sources, maths }) => ({ ...sources, maths })),
    keyframes,
    segments: segments.map(({ program, start, end, entries }) => ({
      program: programs.indexOf(program as ProjectProgram),
      start: keyframes.indexOf(start),
      end: keyframes.indexOf(end!),
      entries: entries.map(storedEntryOf),
    })),
    branches: recording.branches,
    at,
  };
  return seal(FORMAT, stored);
}

/** Runs no script. Throws a UsageError if the text is not a whole recording. */
export function readRecording(text: string, host: ScriptHost): { recording: Recording; at: Instant } {
  return unseal(FORMAT, text, ({ programs: stored, keyframes, segments, branches, at }: Stored, version) => {
    const programs = stored.map(({ maths: named, ...sources }) => {
      const maths = version === 1 ? 'native' : named;
      if (maths !== 'native' && maths !== 'portable') throw new ValueError('does not say which maths it had.');
      return programOf(sources, defineProject(sources.document), host, maths);
    });
    const recording = new Recording(
      segments.map(({ program, start, end, entries }) => ({
        program: programs[program]!,
        start: keyframes[start]!,
        end: keyframes[end]!,
        entries: entries.map(entryOf),
        version: 0,
      })),
    );
    recording.branches = branches;
    if (!(recording.first <= recording.last)) throw new ValueError('has no ticks.');
    return { recording, at };
  });
}

function storedEntryOf(entry: TickEntry | ActionEntry): StoredEntry {
  if (entry.kind === 'tick') return entry;
  const { action, ...rest } = entry;
  return { ...rest, kind: 'input', input: action };
}

function entryOf(stored: StoredEntry): TickEntry | ActionEntry {
  if (stored.kind === 'tick') return stored;
  const { input, ...rest } = stored;
  return { ...rest, kind: 'action', action: input };
}

/** Joins runs of segments that follow one another with no swap between. */
function thinned(segments: readonly Segment[]): Segment[] {
  const run = Math.ceil(segments.reduce((bytes, { start }) => bytes + bytesOf(start), 0) / KEYFRAME_BYTES);
  const joined: Segment[] = [];
  segments.forEach((segment, index) => {
    const last = joined.at(-1);
    if (index % run === 0 || last?.end !== segment.start) {
      joined.push({ ...segment, entries: [...segment.entries] });
      return;
    }
    last.entries.push(...segment.entries);
    last.end = segment.end;
  });
  return joined;
}
