import { expect, type Page } from '@playwright/test';
import { listingsOf } from '../listings.fixture.ts';
import { Authoring } from './authoring.ts';
import { Code } from './code.ts';
import { Debugger } from './debugger.ts';

/** Does the first seven steps of docs/tutorial.md as they are written, short of Stop. */
export async function followTutorial(page: Page): Promise<Debugger> {
  const app = new Debugger(page);
  const authoring = new Authoring(app);
  const code = new Code(page);
  await page.goto('/');
  await app.loaded('lily pads');
  await app.choose(app.projectMenu, 'New empty project');

  await authoring.define('trait', 'Fall');
  await authoring.button('Add field').click();
  await authoring.typeName(authoring.input('Name of Fall.field'), 'speed');

  await authoring.createConfig('Flake');
  await authoring.addTrait('Transform');
  await authoring.addTrait('Appearance');
  await authoring.set('Appearance.width', '6');
  await authoring.set('Appearance.height', '6');
  await authoring.addTrait('Fall');
  await authoring.set('Fall.speed', '40');

  await (await app.show('Entities')).getByRole('button', { name: 'New spawner' }).click();
  await authoring.set('Spawner.count', '200');
  await authoring.set('Placement.radius', '200');

  await (await app.show('Code')).getByRole('button', { name: 'New system' }).click();
  await authoring.typeName(page.getByRole('textbox', { name: 'Rename new-system' }), 'fall');
  await code.replace('scripts/fall.ts', listingsOf('tutorial.md')['scripts/fall.ts']!);

  await app.show('Viewport');
  await app.playPast(60);
  await app.goTo(30);
  await page.getByRole('treeitem', { name: /^spawner/ }).click();
  await page.keyboard.press('ArrowRight');
  await page.getByRole('treeitem').nth(1).click();
  await app.field('Transform.y').hover();
  await page.getByRole('button', { name: 'Who wrote Transform.y?' }).click();
  await expect(app.writes.first()).toContainText('system fall');
  return app;
}
