import { ModelMaker } from '../engine/interchange/gltf/model.fixture.ts';
import { expect, test } from './command.fixture.ts';
import { Files } from './pages/files.ts';
import { Viewport } from './pages/viewport.ts';

const DARK = 50;
const LIT = 120;

/** A green square, whose top half its clip takes away after a second. */
function flag(): Uint8Array {
  const nodes = [{ name: 'Cloth', mesh: 0, skin: 0 }, { name: 'Foot' }, { name: 'Top' }];
  const maker = new ModelMaker({ nodes });
  maker.json.materials[0]!.pbrMetallicRoughness.baseColorFactor = [0, 1, 0, 1];
  const keys = [0, -1].map((y) => [0, y, 0]);
  return maker.glb({ skins: [maker.skin([1, 2])], animations: [maker.clip('Lower', 2, 'translation', keys, 'STEP')] });
}

test('a dropped model is drawn and picked, and its clip plays and rewinds', async ({
  page,
  serveFolder,
  allowConsole,
}) => {
  allowConsole(/GPU stall|software WebGL/);
  const folder = await serveFolder({ 'orrery.json': '{ "orrery": 1 }' });
  const files = new Files(page);
  const viewport = new Viewport(page);
  const expectTop = () => expect.poll(() => viewport.lightnessAt([-20, -50]));
  await page.goto(folder.url);
  await files.drop({ 'flag.glb': flag() });
  await files.press('Import');
  await files.press('Done');
  await expectTop().toBeGreaterThan(LIT);

  await viewport.click([-20, -50]);
  await page.getByRole('checkbox', { name: 'Loop Lower' }).uncheck();
  await files.button('Play').click();
  await expectTop().toBeLessThan(DARK);
  await files.button('Pause').click();
  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  await expectTop().toBeGreaterThan(LIT);
});
