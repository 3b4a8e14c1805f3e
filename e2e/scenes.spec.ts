import { expect, test } from './command.fixture.ts';
import { counterProject, counting } from './counter.fixture.ts';
import { Debugger } from './pages/debugger.ts';

test('the editor follows a world to another scene, back through time, and home on Stop', async ({
  page,
  serveFolder,
}) => {
  const files = counterProject(counting("if (++count.value === 3) world.defer.goTo('Cave');"));
  const Cave = { entities: [{ id: 'left', traits: { Transform: { x: 900 }, Count: { value: 50 } } }] };
  files['orrery.json'] = JSON.stringify({ ...JSON.parse(files['orrery.json']!), scenes: { Cave } });
  await page.goto((await serveFolder(files)).url);
  const app = new Debugger(page);
  const scene = app.button(/^Scene/);
  const keep = app.inspector.getByRole('button', { name: /^Keep/ });
  await app.select('left');
  for (const tick of [1, 2, 3]) await app.step(tick);
  await expect(scene).toHaveText('Now in Cave');
  await expect(app.field('Count.value')).toHaveValue('50');
  await expect(keep).toHaveCount(0);

  await app.goTo(2);
  await expect(scene).toHaveText('Main scene');
  await expect(app.field('Count.value')).toHaveValue('2');
  await expect(keep).toHaveCount(1);
  await app.goTo(3);
  await expect(scene).toHaveText('Now in Cave');
  await app.button('Stop').click();
  await expect(scene).toHaveText('Main scene');
  await expect(app.field('Count.value')).toHaveValue('0');
});
