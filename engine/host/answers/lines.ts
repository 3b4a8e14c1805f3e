// What the past says of the lines of a script.
import { askAt } from '../../compile/ask-at.ts';
import { CompileError } from '../../compile/compile-error.ts';
import { cached } from '../../core/cached.ts';
import { UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { LineCounts } from '../../debug/causes/line-counts.ts';
import { LineLog, type LineRow } from '../../debug/causes/line-log.ts';
import { Replica } from '../../debug/history/replica.ts';
import { Scan } from '../../debug/history/scan.ts';
import type { Playhead } from '../../debug/history/playhead.ts';
import { lastTickOf, type Segment } from '../../debug/history/segment.ts';
import { instantOfWrite } from '../../debug/write-log.ts';
import { tracingCompiler } from '../../project/scripts/compile-traced.ts';
import type { Topics } from '../../protocol/table.ts';
import { takeSnapshot } from '../../schedule/world-snapshot.ts';
import type { ProjectProgram } from '../loading/project-program.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';
import { cachedFeed, latestPerRun } from './cache.ts';

/** The most rows that a log keeps. It ends there, since nobody reads so far back. */
const MOST_ROWS = 100_000;
const PLOT_POINTS = 300;
const CHANGED = 'The world did not run as it had. The question may have changed it, which no question can do.';

type Request = Topics['lineLog']['request'];

const sourceIn = ({ program }: Pick<Segment, 'program'>, file: string) =>
  own((program as ProjectProgram).sources.scripts, file);

/** A segment from the start of one of its ticks. The ordinary scripts get there, being several times quicker than traced ones. */
function tailOf({ replica }: Run, segment: Segment, tick: number): Segment {
  const head = replica.open(segment);
  head.runTo({ tick: tick - 1 });
  if (head.midTick || head.strayedAt !== undefined) return segment;
  return { ...segment, start: takeSnapshot(head.world), entries: segment.entries.slice(head.index) };
}

class Log {
  readonly scan: Scan<{ readonly rows: readonly LineRow[]; readonly total: number }>;
  fault?: string;
  /** The rows of the last tick, which come before any stretch is done. */
  foretaste?: readonly LineRow[];
  private readonly source?: string;
  private readonly log: LineLog;
  private readonly replica: Replica;

  /** The line is one of the script as it is now, so only the stretches that ran that very text are asked. */
  constructor(
    private readonly run: Run,
    { file, line, expression, condition, ref }: Request,
  ) {
    const log = new LineLog(MOST_ROWS, ref);
    this.log = log;
    let asked: ReturnType<typeof askAt> | undefined;
    this.source = sourceIn(run.timeline.recording.newest, file);
    try {
      if (this.source === undefined) throw new UsageError(`${file} has not run.`);
      asked = askAt(this.source, line, expression, condition);
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof CompileError)) throw error;
      this.fault = error.message;
    }
    this.replica = new Replica(({ program, start }) => {
      const compile = tracingCompiler(log, { [file]: asked!.source });
      return log.listenTo((program as ProjectProgram).instantiate(start, true, compile), asked!.actor);
    });
    this.scan = new Scan(run.timeline.recording, this.replica, (head) => this.listen(head, 0));
  }

  /** Does one piece of work on the newest segment that is left. */
  work(segment: Segment): void {
    if (this.foretaste) return this.scan.run(segment);
    const head = this.replica.open(tailOf(this.run, segment, lastTickOf(segment)));
    const finish = this.listen(head, lastTickOf(segment));
    head.runTo();
    const { rows } = finish();
    this.foretaste = head.strayedAt === undefined ? rows : [];
  }

  private listen(head: Playhead, firstTick: number) {
    const { log } = this;
    Object.assign(log, { firstTick, rows: [], total: 0, spent: 0, now: () => instantOfWrite(head.instant) });
    return () => {
      this.fault ??= log.fault;
      return { rows: log.rows, total: log.total };
    };
  }

  /** Newest first, and as many as may still give a row that is kept. */
  segments(file: string, playing: boolean): Segment[] {
    let rows = 0;
    return this.scan
      .segments(playing)
      .filter((segment) => sourceIn(segment, file) === this.source)
      .reverse()
      .filter((segment) => {
        const isWanted = rows < MOST_ROWS;
        rows += this.scan.findingOf(segment)?.total ?? 0;
        return isWanted;
      });
  }
}

export function lineLogFeed(session: Session): Feed<'lineLog'> {
  const logs = latestPerRun<Log>();
  function logOf(run: Run, request: Request) {
    const { file, line, expression, condition, ref } = request;
    const key = [file, line, expression, condition, ref, sourceIn(run.timeline.recording.newest, file)];
    return logs(run, key, () => new Log(run, request));
  }
  return {
    work(request) {
      const log = session.history && logOf(session.history, request);
      const next =
        log &&
        !log.fault &&
        !request.held &&
        log.segments(request.file, session.playing).find((each) => !log.scan.isDone(each));
      if (next) log.work(next);
      return Boolean(next);
    },
    answer(request) {
      if (!session.history) return null;
      const log = logOf(session.history, request);
      const segments = log.fault ? [] : log.segments(request.file, session.playing);
      const found = segments.flatMap((segment) => log.scan.findingOf(segment) ?? []);
      const { foretaste = [] } = log;
      if (found.length === 0 && segments[0] && !log.scan.isDone(segments[0]))
        found.push({ rows: foretaste, total: foretaste.length });
      const rows = found.flatMap((each) => each.rows.toReversed()).slice(0, MOST_ROWS);
      const progress = log.scan.progress(segments);
      const { first, count } = request;
      return {
        total: found.reduce((sum, { total }) => sum + total, 0),
        kept: rows.length,
        first,
        rows: rows.slice(first, first + count),
        plot: plotOf(rows),
        progress,
        fault: log.fault ?? (progress.divergences.length > 0 && rows.length === 0 ? CHANGED : undefined),
      };
    },
  };
}

/** The least and the greatest number in each stretch of ticks. `rows` are newest first. */
function plotOf(rows: readonly LineRow[]) {
  const numbers = rows.filter(({ value }) => typeof value === 'number');
  if (numbers.length < 2) return undefined;
  const oldest = numbers.at(-1)!.at.tick;
  const width = Math.ceil((numbers[0]!.at.tick - oldest + 1) / PLOT_POINTS);
  const plot = { ticks: [] as number[], least: [] as number[], most: [] as number[] };
  for (const { at, value } of numbers.reverse()) {
    const tick = at.tick - ((at.tick - oldest) % width);
    const index = plot.ticks.at(-1) === tick ? plot.ticks.length - 1 : plot.ticks.push(tick) - 1;
    plot.least[index] = Math.min(plot.least[index] ?? Infinity, value as number);
    plot.most[index] = Math.max(plot.most[index] ?? -Infinity, value as number);
  }
  return plot;
}

const counterOf = cached((_: Run) => {
  const counts = new LineCounts();
  const make = ({ program, start }: Segment) =>
    counts.listenTo((program as ProjectProgram).instantiate(start, true, tracingCompiler(counts)));
  return { counts, replica: new Replica(make) };
});

export function lineCountsFeed(session: Session): Feed<'lineCounts'> {
  return cachedFeed(session, ({ file, ref }: Topics['lineCounts']['request']) => {
    const run = session.history;
    const now = run?.timeline.head.instant;
    if (!run || !now || session.playing || now.tick <= run.span.first) return null;
    const segment = run.timeline.recording.segmentAt({ tick: now.tick, moment: 1 });
    if (sourceIn(segment, file) !== sourceIn(run.timeline.recording.newest, file)) return null;
    const { counts, replica } = counterOf(run);
    const head = replica.open(tailOf(run, segment, now.tick));
    counts.firstTick = now.tick;
    counts.start(file, ref);
    head.runTo(now);
    const lines = counts.finish();
    return head.strayedAt === undefined ? lines : null;
  });
}
