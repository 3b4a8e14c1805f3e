import { ActivityReporter } from '../host/activity-reporter.ts';
import { SILENT_CONSOLE } from '../host/log.ts';
import { Trials } from '../host/trials.ts';
import type { ProjectDocument } from '../project/document.ts';
import type { Job } from './jobs.ts';
import { type RunRow, Sweep, type SweepSpec } from './sweep.ts';

export const ARENA: ProjectDocument = {
  orrery: 1,
  settings: { seed: 7 },
  flags: ['Angry'],
  traits: {
    Health: { fields: { current: { type: 'i32', default: 100 }, note: 'string' } },
    Jaws: {
      fields: {
        force: { type: 'f32', default: 2, min: 0 },
        mood: { type: 'enum', values: ['calm', 'wild'] },
        prey: 'entity',
      },
    },
  },
  resources: {
    Score: {
      fields: { value: 'i32', bonus: { type: 'struct', fields: { each: 'i32', most: { type: 'i32', default: 9 } } } },
    },
  },
  configs: {
    Fish: { traits: { Transform: {}, Health: {} } },
    Shark: { extends: ['Fish'], traits: { Jaws: { force: 4 } } },
    Pup: { extends: ['Shark'], traits: { Health: { current: 15 } } },
  },
  entities: [
    { id: 'nemo', config: 'Fish' },
    { id: 'bay:bruce', config: 'Shark', traits: { Jaws: { prey: 'nemo', force: 5 } } },
  ],
  spawners: [{ id: 'school', count: 3, configs: { Fish: 1 }, placement: { shape: 'circle', radius: 50 } }],
  scripts: ['arena.ts'],
};

/** `bites` is a module's variable, which no run may pass on to the next. */
const ARENA_SCRIPT = `import { Input, system } from 'orrery-ecs';
import { Health, Jaws, Score } from './orrery.gen';
let bites = 0;
export default [
  system({ name: 'bite', reads: [Jaws, Input], updates: [Health, Score], run({ world, random }) {
    world.query(Jaws).each((jaws) => {
      if (jaws.force === 13) throw new Error('unlucky');
      const prey = world.get(jaws.prey, Health);
      if (!prey || world.get(Input).held.length > 0) return;
      world.set(jaws.prey, Health, { current: prey.current - Math.round(jaws.force * (1 + random())) });
      world.set(Score, { value: ++bites });
    });
  } }),
  system({ name: 'bury', needs: [Health], run({ world }) {
    world.query(Health).each((health, entity) => { if (health.current <= 0) world.defer.despawn(entity); });
  } }),
];`;

/** They run in this thread, and every other answer is late, so that they finish out of order. */
export function jobsFor(document: ProjectDocument, count = 1): Job[] {
  const project = { document, scripts: { 'arena.ts': ARENA_SCRIPT } };
  return Array.from({ length: count }, (_, index) => {
    const trials = new Trials(new ActivityReporter(() => {}), SILENT_CONSOLE);
    return {
      work: (request) =>
        new Promise((resolve) => setTimeout(() => resolve(trials.work(project, request)), index % 2 ? 0 : 3)),
      close() {},
    };
  });
}

export async function rowsOf(spec: SweepSpec, jobs = 1, play?: string): Promise<RunRow[]> {
  const sweep = new Sweep(ARENA, spec, play);
  const rows: RunRow[] = [];
  const pool = jobsFor(ARENA, jobs);
  await sweep.check(pool[0]!);
  await sweep.run(pool, sweep.runs(), (row) => rows.push(row));
  return rows;
}
