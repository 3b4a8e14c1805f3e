import { execFileSync } from 'node:child_process';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';

const PROJECT = {
  orrery: 1,
  flags: ['Tired'],
  traits: { Motion: { fields: { speed: 'f32', laps: 'u8' } } },
  configs: { Runner: { traits: { Transform: {}, Motion: {} } } },
  spawners: [{ id: 'all', count: 20_000, configs: { Runner: 1 }, random: { 'Motion.speed': [1, 90] } }],
  scripts: ['main.ts'],
};

/** A callback that declares with `var` is not compiled. */
const scriptWith = (keyword: string) => `import { not, system } from 'orrery-ecs';
import { Motion, Tired, Transform } from './orrery.gen';
export default [system({ name: 'run', parallel: true, updates: [Transform, Motion, Tired], run({ world, dt }) {
  world.query(Transform, Motion, not(Tired)).each((place, motion, entity) => {
    ${keyword} step = motion.speed * dt;
    place.x += step;
    if (place.x < 9) return;
    world.set(entity, Transform, { x: 0 });
    place.y += place.x + Math.sin(step);
    if (++motion.laps > 5) world.add(entity, Tired);
  });
} })];`;

function hashOf(keyword: string, threads: number): string {
  const files = { 'orrery.json': JSON.stringify(PROJECT), 'main.ts': scriptWith(keyword) };
  const dir = writeFiles(test.info().outputPath(keyword), files);
  const args = [COMMAND, 'run', dir, '--ticks', '60', '--threads', String(threads)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 26 })).hash;
}

test('a parallel loop gives the same world compiled, on one thread or two, as called row by row', () => {
  const plain = hashOf('var', 1);
  expect([hashOf('const', 1), hashOf('const', 2)]).toEqual([plain, plain]);
});
