// The stand-in's statistics and captures of commands.
import { QUERIES, type StandInWorld } from './stand-in-world.fixture.ts';

const metric = (value: number) => ({ avg: Array(60).fill(value) });

/** Undefined for any other path. A capture is of the frame after the one that it is known by. */
export function answerOnTime(
  world: StandInWorld,
  captures: Map<number, object[]>,
  path: string,
): [number, unknown] | undefined {
  const [what, which, frame] = path.split('/');
  if (what === 'stats' && !world.summary) throw new Error('Flecs crashes when it is asked for stats that it lacks.');
  if (path === 'stats/world')
    return [200, { 'performance.frame_time': metric(0.002), 'performance.merge_time': metric(0.0001) }];
  if (path === 'stats/pipeline') {
    const ofGame = Object.entries(QUERIES).map(([name, query]) => {
      return { name, time_spent: metric(0.0005), matched_entity_count: metric(world.run(query).length) };
    });
    return [200, [{ name: 'flecs.rest.DequeueRest', time_spent: metric(0.0002) }, ...ofGame]];
  }
  if (what !== 'commands') return undefined;
  if (which === 'capture') {
    captures.set(world.frame, []);
    return [200, { frame: world.frame }];
  }
  const commands = captures.get(Number(frame));
  if (!commands) return [404, { error: `no capture for frame ${frame}` }];
  return [200, { syncs: commands.length > 0 ? [{ commands, duration: 0.00001 }] : [] }];
}
