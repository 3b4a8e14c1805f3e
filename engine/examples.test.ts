import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { readProject } from './cli/read-project.ts';
import { loadFolder } from './node.ts';
import { generateModule } from './project/scripts/gen.ts';

const ENGINE = dirname(fileURLToPath(import.meta.url));
const EXAMPLES = join(ENGINE, '../public/examples');

vi.spyOn(console, 'log').mockImplementation(() => {});

async function open(name) {
  const { world, definitions } = await loadFolder(join(EXAMPLES, name));
  /** Gives what `look` sees after each tick. */
  const run = (ticks, look = () => {}) =>
    Array.from({ length: ticks }, () => {
      world.tick(1 / 60);
      return look();
    });
  return { world, run, ...definitions };
}

test("every example's and lesson's scripts have the right types", { timeout: 120_000 }, async () => {
  const generated = new Map();
  const scripts = [];
  const folders = [EXAMPLES, join(EXAMPLES, '../lessons')].flatMap((parent) =>
    readdirSync(parent, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? join(parent, entry.name) : [],
    ),
  );
  for (const folder of folders) {
    const project = await readProject(folder);
    const pathOf = (path) => ts.sys.resolvePath(join(folder, path));
    generated.set(pathOf('orrery.gen.ts'), generateModule(project.document));
    scripts.push(...Object.keys(project.scripts).map(pathOf));
  }
  const options = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    paths: { 'orrery-ecs': [join(ENGINE, 'index.ts')] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => generated.get(ts.sys.resolvePath(path)) ?? ts.sys.readFile(path);
  host.fileExists = (path) => generated.has(ts.sys.resolvePath(path)) || ts.sys.fileExists(path);
  const program = ts.createProgram(scripts, options, host);
  const errors = scripts.flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(scripts.length).toBeGreaterThan(generated.size);
  expect(ts.formatDiagnostics(errors, host)).toBe('');
});

test('the orrery turns in every tick only while it interpolates, and its comet loses and regains a tail', async () => {
  const { world, run, Transform, Sky } = await open('orrery');
  const angles = () => new Set(run(60, () => world.get(world.find('earth wheel'), Transform).rotation)).size;
  run(24);
  expect(angles()).toBeGreaterThan(50);
  world.set(Sky, { interpolate: false });
  expect(angles()).toBeLessThanOrEqual(6);
  const tail = run(1500, () => (world.enabled('tail') ? 'T' : '-'));
  expect(tail.join('')).toMatch(/T-+T/);
});

test('bricks plays itself, goes to whoever presses a key, and plays itself again after three misses', async () => {
  const { world, run, Broken, Game, Input, Transform } = await open('bricks');
  run(600);
  expect(world.query(Broken).count()).toBeGreaterThan(3);
  expect(world.get(Game)).toMatchObject({ demo: true, score: 0 });

  world.set(Input, { held: ['KeyA'], pressed: ['KeyA'] });
  run(1);
  expect([world.get(Game).demo, world.query(Broken).count()]).toEqual([false, 0]);
  world.set(Input, { pressed: [] });
  run(90);
  expect(world.get(world.find('paddle'), Transform).x).toBe(-328);
  world.set(Input, { held: [], x: 250 });
  run(40);
  expect(world.get(world.find('paddle'), Transform).x).toBe(250);

  expect([...new Set(run(3000, () => world.get(Game).lives))]).toEqual([3, 2, 1, 0]);
  const { demo, score, best } = world.get(Game);
  expect([demo, best]).toEqual([true, score]);
  expect(score).toBeGreaterThan(0);
});

test('the towers hold the first round, and not without their damage', async () => {
  const held = await open('towers');
  held.run(3000);
  expect(held.world.get(held.Battle)).toMatchObject({ round: 2, leaks: 0 });

  const { world, run, Gun, Battle } = await open('towers');
  world.set(world.query(Gun), Gun, { damage: 0 });
  run(1500);
  expect(world.get(Battle).kills).toBe(0);
  expect(world.get(Battle).leaks).toBeGreaterThan(0);
});

test.each([
  ['weight and size', ['Locker', 'Bicycle', 'Courier']],
  ['minimum spend', ['Van', 'Bicycle', 'Courier']],
  ['no hazards by air', ['Bicycle', 'Express', 'Courier']],
  ['keep food fresh', ['Post', 'Bicycle', 'Courier']],
])('without the delivery rule "%s", one more method is offered', async (rule, offered) => {
  const { world, run, Answer } = await open('delivery');
  const answer = () => run(1, () => world.get(Answer).offered)[0];
  expect(answer()).toEqual(['Bicycle', 'Courier']);
  world.enable(rule, false);
  expect(answer()).toEqual(offered);
});

test('the fox of the platformer is hurt by a slime, breaks crates, and can reach the flag', async () => {
  const { world, run, Hero, Input, Score, Transform, Walker } = await open('platformer');
  const fox = world.query(Hero).at(0);
  world.set(Input, { held: ['ArrowRight'] });
  run(120);
  expect(world.get(Score)).toMatchObject({ falls: 1, total: 15 });

  world.set(fox, Transform, { x: 700, y: 216 });
  world.set(Input, { held: ['ArrowLeft'] });
  run(90);
  expect([world.tiles.at({ x: 664, y: 232 }, 'Ground'), world.get(Score).coins]).toEqual([undefined, 2]);

  world.set(fox, Transform, { x: 1040, y: 100 });
  const hop = () => {
    const jumps = world.get(fox, Walker).airTime === 0 && world.get(fox, Transform).x < 1180;
    world.set(Input, { held: ['ArrowRight', 'Space'], pressed: jumps ? ['Space'] : [] });
    return world.get(Score).message;
  };
  expect(run(300, hop)).toContainEqual(expect.stringMatching(/^Home!/));
  expect(world.camera()).toMatchObject({ x: 1280 - 192, width: 384 });
});

test("the lighthouse's boats sail from buoy to buoy, clear of the island and inside the sea", async () => {
  const { world, run, Transform3D, MakesFor } = await open('lighthouse');
  const boat = world.find('Petrel');
  const seen = run(3000, () => ({ ...world.get(boat, Transform3D), ...world.get(boat, MakesFor) }));
  const distances = seen.map(({ x, z }) => Math.hypot(x, z));
  expect(new Set(seen.map(({ target }) => target)).size).toBe(6);
  expect(Math.min(...distances)).toBeGreaterThan(10);
  expect(Math.max(...distances)).toBeLessThan(21);
});
