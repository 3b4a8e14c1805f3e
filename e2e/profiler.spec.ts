import { availableParallelism } from 'node:os';
import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';
import { threadedProject } from './threads.fixture.ts';

const STALL = `import { system } from 'orrery-ecs';
export default [
  system({ name: 'stall', run({ tick }) { for (const end = Date.now() + 400; tick === 2 && Date.now() < end; ); } }),
];`;

test('a slow tick leads to that tick and the system at fault, and is exported', async ({ page, serveFolder }) => {
  await page.goto((await serveFolder(counterProject(STALL))).url);
  const shell = new Shell(page);
  const profiler = await shell.show('Profiler');
  for (const tick of [1, 2, 3]) await shell.step(tick);
  await expect(profiler.getByRole('row', { name: 'stall' }).getByRole('cell').last()).toHaveText(/^\d{3,}$/);

  await profiler.getByRole('img', { name: 'Time of each tick' }).click();
  await expect(shell.tick).toHaveText('2');
  await expect(profiler.getByRole('group', { name: 'Tick 2' }).getByTitle(/^stall: \d{3,} ms/)).toBeVisible();
  const trace = JSON.parse(await shell.download(profiler.getByRole('button', { name: 'Export a Chrome trace' })));
  expect(trace.traceEvents).toContainEqual(expect.objectContaining({ name: 'stall', ph: 'X' }));
});

const LOOPS = `import { system } from 'orrery-ecs';
import { Transform } from '../orrery.gen';
export default [
  system({ name: 'drift', updates: [Transform], run({ world }) {
    world.query(Transform).each((place) => { place.x += 1; });
    world.query(Transform).each((place) => {
      var turn = place.x;
      place.rotation = turn;
    });
  } }),
];`;

test('the profiler says which loops are compiled, and leads to the cause of one that is not', async ({
  page,
  serveFolder,
}) => {
  await page.goto((await serveFolder(counterProject(LOOPS))).url);
  const shell = new Shell(page);
  const profiler = await shell.show('Profiler');
  await shell.step(1);
  await profiler.getByRole('button', { name: '1 of 2 loops compiled' }).click();
  const loops = page.getByRole('list', { name: 'Loops' }).getByRole('listitem');
  await expect(loops).toHaveText([
    /drift each.*\.ts:7The callback declares with var; use let\./,
    /drift each.*\.ts:5$/,
  ]);
  await loops.first().getByRole('button').click();
  await expect(page.getByRole('tab', { name: 'Code' })).toHaveAttribute('aria-selected', 'true');
});

test('each thread has a lane', async ({ page, serveFolder }) => {
  test.skip(availableParallelism() < 2, 'With one core, the editor starts no threads.');
  await page.goto((await serveFolder(threadedProject())).url);
  const shell = new Shell(page);
  await expect((await shell.show('Systems')).getByRole('img', { name: 'parallel' })).toHaveCount(3);
  const profiler = await shell.show('Profiler');
  await shell.button('Play').click();
  const lanes = profiler.getByRole('list', { name: /^Thread \d/ }).filter({ hasText: /warm|drift/ });
  await expect.poll(() => lanes.count(), { intervals: [50], timeout: 15_000 }).toBeGreaterThan(1);
});
