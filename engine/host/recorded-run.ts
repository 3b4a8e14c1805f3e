// Makes a recording of what either kind of file holds, to compare with another.
import { Recording } from '../debug/history/recording.ts';
import { Replica } from '../debug/history/replica.ts';
import { extend, STRETCH } from '../debug/history/rerun.ts';
import type { SegmentEntry } from '../debug/history/segment.ts';
import { worldHash } from '../debug/world-view.ts';
import { ProjectError } from '../project/fault.ts';
import type { Sources } from '../protocol/project-shapes.ts';
import type { RecordedRun } from '../protocol/what-if-shapes.ts';
import { takeSnapshot } from '../schedule/world-snapshot.ts';
import type { World } from '../schedule/world.ts';
import { programOf } from './loading/project-program.ts';
import { startProject } from './loading/running-project.ts';
import { SILENT_CONSOLE } from './log.ts';
import { type InputChange, type Play, readPlay } from '../debug/history/play.ts';
import { readRecording } from './recording-file.ts';
import { FRAME_SECONDS } from '../schedule/clock.ts';
import type { RunFile } from './what-if.ts';

const HOST = { console: SILENT_CONSOLE };

/** Throws if it is damaged, or its scripts do not load. */
export function openRecordedRun(name: string, recorded: RecordedRun): RunFile & { readonly recording: Recording } {
  if ('play' in recorded) return new PlayedRun(name, readPlay(recorded.play), recorded.sources);
  const { recording } = readRecording(recorded.history, HOST);
  const replica = new Replica();
  for (const segment of new Map(recording.segments.map((each) => [each.program, each])).values()) replica.open(segment);
  return { name, recording, isReady: true, endsOtherwise: false, work() {} };
}

/** A play holds only input, so its recording is made by running that. */
class PlayedRun implements RunFile {
  readonly recording: Recording;
  endsOtherwise = false;
  private readonly replica = new Replica();
  private readonly changes: ReadonlyMap<number, InputChange>;
  private readonly ahead: SegmentEntry[] = [];
  /** How many ticks have been put into `ahead`. */
  private queued = 0;

  constructor(
    readonly name: string,
    private readonly play: Play,
    sources: Sources,
  ) {
    const { world, definitions, faults } = startProject(sources, HOST);
    if (faults.length > 0) throw new ProjectError(faults);
    const start = takeSnapshot(world);
    const program = programOf(sources, definitions, HOST);
    this.recording = new Recording([{ program, start, end: start, entries: [], version: 0 }]);
    this.changes = new Map(play.changes.map((change) => [change.after, change]));
    this.checkEnd(world);
  }

  get isReady(): boolean {
    return this.queued === this.play.ticks && this.ahead.length === 0;
  }

  work(milliseconds: number): void {
    if (this.isReady) return;
    const until = Math.min(this.play.ticks, this.recording.last + STRETCH);
    while (this.queued < until) this.queueTick();
    this.checkEnd(extend(this.recording, this.replica, this.ahead, { milliseconds }));
  }

  private queueTick(): void {
    const change = this.changes.get(this.queued++);
    if (change) {
      const { after: tick, ...values } = change;
      this.ahead.push({ kind: 'action', tick, action: { kind: 'controls', values } });
    }
    this.ahead.push({ kind: 'tick', seconds: FRAME_SECONDS, moments: 0 });
  }

  private checkEnd(world: World): void {
    if (this.isReady) this.endsOtherwise = worldHash(world) !== this.play.hash;
  }
}
