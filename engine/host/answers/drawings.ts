import { DrawingLog } from '../../debug/drawing-log.ts';
import { DRAWING_KINDS, DRAWING_SIZE, type Drawings } from '../../protocol/drawing-shapes.ts';
import type { ProjectRun } from '../project-run.ts';
import type { ProjectSession } from '../project-session.ts';
import type { Feed } from './answer-types.ts';
import type { ProjectProgram } from '../loading/project-program.ts';
import { cached } from '../../core/cached.ts';

/** What has been drawn in a run's tick so far. It listens while the run plays or steps, and replays the tick after a seek. */
class DrawingFinder {
  /** With the position that it is complete for. */
  private known?: { readonly log: DrawingLog; readonly position: string };

  constructor(
    readonly run: ProjectRun,
    readonly hidden: readonly string[],
  ) {
    run.runListeners.add(this.onRun);
  }

  /** Undefined if the tick is not recorded, or does not replay. */
  find(): DrawingLog | undefined {
    const { position } = this;
    if (this.known?.position === position) return this.known.log;
    const log = this.replay();
    this.known = log && { log, position };
    return log;
  }

  close(): void {
    this.run.runListeners.delete(this.onRun);
  }

  /** Inside a tick, an edit counts too, since it may set off an observer that draws. */
  private get position(): string {
    const { head } = this.run.timeline;
    return JSON.stringify([this.run.branches, head.instant, head.midTick && head.index]);
  }

  private readonly onRun = () => {
    const { head } = this.run.timeline;
    const soFar = this.known?.position === this.position ? this.known.log : undefined;
    const log = head.midTick ? soFar : new DrawingLog(this.hidden);
    const stop = log?.listenTo(head.world);
    return () => {
      stop?.();
      this.known = log && !this.run.timeline.divergence ? { log, position: this.position } : undefined;
    };
  };

  private replay(): DrawingLog | undefined {
    const { recording, head: shown } = this.run.timeline;
    const { instant } = shown;
    if (instant.tick <= recording.first) return undefined;
    const segment = recording.segmentAt({ tick: instant.tick, moment: 1 });
    if (!mayDraw(segment.program as ProjectProgram)) return undefined;
    const head = this.run.replica.open(segment);
    head.runTo({ tick: instant.tick - 1 });
    const log = new DrawingLog(this.hidden);
    const stop = log.listenTo(head.world);
    head.runTo(instant);
    stop();
    return head.strayedAt === undefined ? log : undefined;
  }
}

/** Scripts that lack the word are spared the replay. */
const mayDraw = cached(({ sources }: ProjectProgram) =>
  Object.values(sources.scripts).some((text) => /\bdraw\b/.test(text)),
);

function packed({ drawings, counts, problems }: DrawingLog): Drawings {
  const numbers = new Float64Array(drawings.length * DRAWING_SIZE);
  const names = [...counts.keys()];
  const texts: string[] = [];
  drawings.forEach(({ kind, author, color = -1, at, second }, index) => {
    const rest = typeof second === 'string' ? [texts.push(second) - 1] : typeof second === 'number' ? [second] : second;
    numbers.set([DRAWING_KINDS.indexOf(kind), names.indexOf(author), color, ...at, ...rest], index * DRAWING_SIZE);
  });
  return { numbers, texts, authors: [...counts].map(([name, count]) => ({ name, count })), problems };
}

export function drawingsFeed(session: ProjectSession): Feed<'drawings'> {
  let finder: DrawingFinder | undefined;
  return {
    // A drawing may last for one tick.
    isUrgent: true,
    close: () => finder?.close(),
    answer({ hidden }) {
      const { run } = session;
      if (finder?.run !== run || JSON.stringify(finder?.hidden) !== JSON.stringify(hidden)) {
        finder?.close();
        finder = run && new DrawingFinder(run, hidden);
      }
      const log = finder?.find();
      return log?.counts.size ? packed(log) : null;
    },
  };
}
