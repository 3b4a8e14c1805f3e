import { describe } from '../core/errors.ts';
import { NONE } from '../core/handle.ts';
import { suggest } from '../core/nearest.ts';
import { type Probe, probeOf } from '../debug/probe.ts';
import { loosePath } from '../debug/query/tokens.ts';
import { WriteLog } from '../debug/write-log.ts';
import { CallError, type Subcommand } from './command.ts';
import { fromOption, RUN_OPTIONS, startRun } from './run-options.ts';
import { runTicks } from './start-project.ts';
import type { World } from '../schedule/world.ts';
import { changesInDepth } from './why-depth.ts';

export const why: Subcommand = {
  usage: 'why DIR --ticks N [--entity ID] [--field Trait.field] [--depth N]',
  summary: 'Runs the project, and prints each change of one value with its tick and the system that made it.',
  operands: ['DIR'],
  options: {
    ...RUN_OPTIONS,
    entity: { value: 'ID', help: "An id, or a handle such as '#7.0'. Leave it out for a resource's field." },
    field: {
      value: 'PATH',
      help: 'A field, or a flag or trait for its coming and going. Leave it out for spawn and despawn.',
    },
    depth: {
      value: 'N',
      help: 'Also give the line of each change, what it read, and the causes of that, down to N levels.',
    },
  },
  async run(call) {
    const ref = call.text('entity');
    const field = call.text('field');
    if (ref === undefined && field === undefined) throw new CallError('--entity or --field is missing.');
    const depth = call.integer('depth', { min: 0, max: 64 });
    const project = await startRun(call);
    const { world, ticks } = project;
    const { storage } = world.state;
    if (ref !== undefined && storage.labels.find(ref) === NONE) {
      throw new CallError(`No entity has the id ${describe(ref)}.${suggest(ref, storage.labels.entities.keys())}`);
    }
    const path = field === undefined ? undefined : loosePath(field);
    const probe = fromOption('--field', path ?? '', () => probeOf(storage, { ref, path }));
    const changes =
      depth === undefined ? changesOf(world, ticks, probe) : changesInDepth(project, ticks, { ref, path }, depth);
    const lines = changes.map((change) => `\n  ${JSON.stringify(change)}`);
    process.stdout.write(lines.length > 0 ? `[${lines.join(',')}\n]\n` : '[]\n');
  },
};

function changesOf(world: World, ticks: number, probe: Probe) {
  const log = new WriteLog(world, probe, () => ({ tick: world.clock.time.tick }));
  if (world.threads) world.threads.together = false;
  runTicks(world, ticks);
  return log.writes.map(({ at, by, from, to }) => ({ tick: at.tick, by: by.name, from, to }));
}
