import type { Vector } from '../../core/space/matrix.ts';
import { entityOf } from '../../debug/entities.ts';
import { Samples } from '../../debug/history/samples.ts';
import { CENTRE, whereaboutsOf } from '../../frame/whereabouts.ts';
import type { Path, PathsRequest } from '../../protocol/path-shapes.ts';
import type { World } from '../../schedule/world.ts';
import type { ProjectRun } from '../project-run.ts';
import type { ProjectSession } from '../project-session.ts';
import type { Feed } from './answer-types.ts';

/** Of a larger selection, only the first have paths. */
const MOST_PATHS = 32;
const NOWHERE: Vector = { x: NaN, y: NaN, z: NaN };

/** The places of some entities through one recording. */
class PathFinder {
  readonly samples: Samples<Vector[]>;
  private readonly refs: readonly string[];

  constructor(
    readonly run: ProjectRun,
    private readonly request: PathsRequest,
  ) {
    this.refs = request.refs.slice(0, MOST_PATHS);
    this.samples = new Samples(run.timeline.recording, run.replica, (world) => () => this.placesIn(world));
    run.tickListeners.add(this.onTick);
  }

  paths({ from, to }: PathsRequest): Path[] {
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
  }

  private readonly onTick = () => {
    const { world } = this.run;
    this.samples.set(world.clock.time.tick, this.placesIn(world));
  };

  private placesIn(world: World): Vector[] {
    const placeOf = (ref: string) => whereaboutsOf(world.state.storage, entityOf(world, ref), this.request.spatial);
    return this.refs.map((ref) => placeOf(ref)?.(CENTRE) ?? NOWHERE);
  }
}

export function pathsFeed(session: ProjectSession): Feed<'paths'> {
  let current: { key: string; finder: PathFinder } | undefined;
  function finderFor(request: PathsRequest): PathFinder | undefined {
    const { run } = session;
    const key = JSON.stringify([request.refs, request.spatial, run?.branches]);
    if (current?.key !== key || current.finder.run !== run) {
      current?.finder.close();
      current = run && { key, finder: new PathFinder(run, request) };
    }
    return current?.finder;
  }
  return {
    work: (request) => finderFor(request)?.samples.work(Math.ceil(request.from), request.to) ?? false,
    close: () => current?.finder.close(),
    answer(request) {
      const finder = finderFor(request);
      if (!finder) return null;
      return { paths: finder.paths(request), done: finder.samples.isDone(Math.ceil(request.from), request.to) };
    },
  };
}
