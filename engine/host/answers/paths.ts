import type { Vector } from '../../core/space/matrix.ts';
import { entityOf } from '../../debug/entities.ts';
import { Samples } from '../../debug/history/samples.ts';
import { CENTRE, whereaboutsOf } from '../../frame/whereabouts.ts';
import type { EntityPath, PathsRequest } from '../../protocol/path-shapes.ts';
import type { World } from '../../schedule/world.ts';
import type { ProjectRun } from '../project-run.ts';
import type { ProjectSession } from '../project-session.ts';
import type { Feed } from './answer-types.ts';
import type { OtherRun } from '../what-if.ts';

/** Of a larger selection, only the first have paths. */
const MOST_PATHS = 32;
/** The most milliseconds for which a future runs again at one go, for the sake of a path. */
const HURRY = 60;
const NOWHERE: Vector = { x: NaN, y: NaN, z: NaN };

/** The places of some entities through one recording. */
class PathFinder {
  readonly samples: Samples<Vector[]>;
  private readonly refs: readonly string[];

  constructor(
    readonly run: ProjectRun,
    private readonly request: PathsRequest,
    readonly other?: OtherRun,
  ) {
    this.refs = request.refs.slice(0, MOST_PATHS);
    const recording = other?.recording ?? run.timeline.recording;
    this.samples = new Samples(recording, (other ?? run).replica, (world) => () => this.placesIn(world));
    if (other) return;
    run.tickListeners.add(this.onTick);
    run.branchListeners.add(this.onBranch);
    run.whatIf.tickListeners.add(this.onTick);
  }

  /** Whether some of these ticks have yet to run again. */
  isWaiting({ to }: PathsRequest): boolean {
    return !this.other && this.run.whatIf.isRunningAgain && to > this.samples.recording.last;
  }

  paths({ from, to }: PathsRequest): EntityPath[] {
    const { recording } = this.samples;
    const first = Math.max(recording.first, Math.ceil(from));
    const last = Math.min(recording.last, to);
    return this.refs.map((ref, index) => {
      const points: number[] = [];
      for (let tick = first; tick <= last; tick++) {
        const { x, y, z } = this.samples.at(tick)?.[index] ?? NOWHERE;
        points.push(x, y, z);
      }
      return { ref, first, points };
    });
  }

  close(): void {
    this.run.tickListeners.delete(this.onTick);
    this.run.branchListeners.delete(this.onBranch);
    this.run.whatIf.tickListeners.delete(this.onTick);
  }

  private readonly onBranch = (tick: number) => this.samples.forgetAfter(tick - 1);

  private readonly onTick = (world = this.run.world) => {
    this.samples.set(world.clock.time.tick, this.placesIn(world));
  };

  private placesIn(world: World): Vector[] {
    const placeOf = (ref: string) => whereaboutsOf(world.state.storage, entityOf(world, ref), this.request.spatial);
    return this.refs.map((ref) => placeOf(ref)?.(CENTRE) ?? NOWHERE);
  }
}

export function pathsFeed(session: ProjectSession): Feed<'paths'> {
  let current: { key: string; finder: PathFinder } | undefined;
  let whole: { key: string; paths: EntityPath[] } | undefined;
  function finderFor(request: PathsRequest): PathFinder | undefined {
    const other = request.other ? session.run?.whatIf.ready : undefined;
    const run = request.other && !other ? undefined : session.run;
    const key = JSON.stringify([request.refs, request.spatial]);
    if (current?.key !== key || current.finder.run !== run || current.finder.other !== other) {
      current?.finder.close();
      current = run && { key, finder: new PathFinder(run, request, other) };
    }
    return current?.finder;
  }
  return {
    work(request) {
      const finder = finderFor(request);
      if (!finder?.isWaiting(request)) return finder?.samples.work(Math.ceil(request.from), request.to) ?? false;
      return finder.run.whatIf.work({ milliseconds: HURRY, tick: request.to });
    },
    close: () => current?.finder.close(),
    answer(request) {
      const finder = finderFor(request);
      if (!finder) return null;
      const key = JSON.stringify(request);
      const done = !finder.isWaiting(request) && finder.samples.isDone(Math.ceil(request.from), request.to);
      // The last whole paths stand in, so that nothing flickers while a number is dragged.
      const paths = !done && whole?.key === key && session.run!.whatIf.other ? whole.paths : finder.paths(request);
      if (done) whole = { key, paths };
      return { paths, done };
    },
  };
}
