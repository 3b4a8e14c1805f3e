import type { Page } from '@playwright/test';
import { expect, type ServedFolder, test } from './command.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Code } from './pages/code.ts';
import { Shell } from './pages/shell.ts';

const WAVES = `import { system } from 'orrery-ecs';
import { configs } from '../orrery.gen';
import { GATE } from './places';

export default [
  system({
    name: 'waves',
    after: ['patrol'],
    run({ world, tick }) {
      if (tick === 500 && world.find(GATE)) world.defer.spawn(configs.Bat);
    },
  }),
];
`;
const PATROL = `import { system } from 'orrery-ecs';
import { Speed, Transform } from '../orrery.gen';

const size = (point: { x: number }) => Math.abs(point.x);

export default [system({
  name: 'patrol',
  needs: [Speed],
  updates: [Transform],
  run: ({ world }) => world.query(Transform, Speed).each((at, speed) => (at.x += size(at) < size(speed) ? speed.x : 0)),
})];
`;
const FILES = {
  'orrery.json': JSON.stringify({
    orrery: 1,
    traits: { Speed: { fields: { x: 'f32' } } },
    configs: { Bat: { traits: { Transform: {} } } },
    entities: [{ id: 'gate', traits: { Transform: {}, Speed: {} } }],
    scenes: { cave: {} },
    scripts: ['scripts/waves.ts', 'scripts/patrol.ts'],
  }),
  'scripts/waves.ts': WAVES,
  'scripts/patrol.ts': PATROL,
  'scripts/places.ts': "export const GATE = 'gate';\n",
  'play.js': "import { loadFolder } from 'orrery-ecs/node';\nawait loadFolder('.', { scene: 'cave' });\n",
};

async function open(page: Page, folder: ServedFolder) {
  await page.goto(folder.url);
  const shell = new Shell(page);
  const review = page.getByRole('dialog').filter({ has: page.getByRole('list', { name: 'What else changes' }) });
  return {
    shell,
    authoring: new Authoring(shell),
    code: new Code(page),
    listed: review.getByRole('listitem'),
    answer: (name: string) => review.getByRole('button', { name, exact: true }).click(),
    saved: (path: string) => expect.poll(() => folder.read(path)),
  };
}

test('a deletion lists what scripts name, and Problems follows while Code is hidden', async ({ page, serveFolder }) => {
  const { shell, authoring, code, listed, answer } = await open(page, await serveFolder(FILES));
  const problems = await shell.show('Problems');
  await expect(problems).toContainText('No problems');
  await shell.show('Configs');
  await authoring.row('Configs', 'Bat').click();
  await page.keyboard.press('Delete');
  await expect(listed).toHaveText(['scripts/waves.ts:10 The script names the config "Bat".']);
  await answer('Delete');
  await expect(problems.getByRole('listitem')).toHaveText([/config "Bat", which the project lacks.*waves\.ts:10/]);
  await shell.button('Undo').click();
  await expect(problems).toContainText('No problems');

  await shell.show('Entities');
  await authoring.row('Entities', 'gate').click();
  await page.keyboard.press('Delete');
  await answer('Delete');
  await shell.step(1);
  await problems.getByRole('button', { name: 'scripts/places.ts:1' }).click();
  await expect(code.panel.locator('.squiggly-warning')).toHaveCount(1);

  await code.button('patrol.ts').press('Delete');
  await expect(listed).toHaveText(['scripts/waves.ts:8 The script names the system "patrol".']);
  await answer('Cancel');
  await code.button('places.ts').press('Delete');
  await expect(listed).toHaveText([/scripts\/waves.ts:3 The script names the file "scripts\/places"/]);
  await answer('Cancel');
  await shell.choose(shell.button('Scene: Main scene'), 'cave');
  await shell.choose(shell.button('Scene: cave'), 'Delete this scene');
  await expect(listed).toHaveText(['play.js:2 The script names the scene "cave".']);
  await answer('Delete');
  await expect(shell.button('Scene: Main scene')).toBeVisible();
});

test('an id, a system, a file and a scene are renamed in scripts, each in one step', async ({ page, serveFolder }) => {
  const { shell, authoring, code, saved } = await open(page, await serveFolder(FILES));
  await authoring.row('Entities', 'gate').click();
  await authoring.set('Entity id', 'door');
  await saved('scripts/places.ts').toBe("export const GATE = 'door';\n");

  const systems = await shell.show('Systems');
  await systems.getByRole('button', { name: 'patrol', exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await expect(systems.getByRole('textbox', { name: 'Rename patrol' })).toBeFocused();
  await page.keyboard.type('on guard');
  await page.keyboard.press('Enter');
  await expect(systems.getByLabel('on guard runs before waves')).toBeAttached();

  await shell.show('Code');
  await code.button('places.ts').dblclick();
  await page.keyboard.type('lib/spots');
  await page.keyboard.press('Enter');
  await expect(code.input('lib/spots.ts')).toBeAttached();
  await saved('scripts/waves.ts').toBe(WAVES.replace('patrol', 'on guard').replace('./places', '../lib/spots'));

  await shell.choose(shell.button('Scene: Main scene'), 'cave');
  await shell.choose(shell.button('Scene: cave'), 'Rename this scene…');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('den');
  await page.keyboard.press('Enter');
  await expect(shell.button('Scene: den')).toBeVisible();
  await saved('play.js').toContain("{ scene: 'den' }");
  await expect(await shell.show('Problems')).toContainText('No problems');

  for (let undone = 0; undone < 4; undone++) await shell.button('Undo').click();
  for (const [path, text] of Object.entries(FILES)) await saved(path).toBe(text);
});

test('a rename lists what it cannot rewrite, first and then in Problems', async ({ page, serveFolder }) => {
  const { shell, authoring, listed, answer, saved } = await open(page, await serveFolder(FILES));
  const problems = await shell.show('Problems');
  await authoring.row('Entities', 'gate').click();
  await authoring.button('Definition of Speed').click();
  await authoring.set('Name of Speed.x', 'along');
  await expect(listed).toHaveText([
    /patrol.ts:4 A type may name/,
    /patrol.ts:4 The script names the field "x" of Speed/,
  ]);
  await answer('Rename');
  await saved('scripts/patrol.ts').toBe(PATROL.replace('speed.x', 'speed.along'));
  await expect(problems.getByRole('listitem')).toHaveText([/Renamed x to along/, /Renamed x to along/]);
});

test('a new system asks for its name, which its script takes too', async ({ page, serveFolder }) => {
  const { shell, code, saved } = await open(page, await serveFolder(FILES));
  await (await shell.show('Systems')).getByRole('button', { name: 'New system' }).click();
  await expect(code.text).toContainText('transform.rotation');
  const name = code.panel.getByRole('textbox', { name: 'Rename new-system' });
  await expect(name).toBeFocused();
  await page.keyboard.type('waves');
  await page.keyboard.press('Enter');
  await expect(code.panel.getByRole('alert').first()).toHaveText('There is already a file named scripts/waves.ts.');
  await name.fill('spin');
  await page.keyboard.press('Enter');
  await expect(code.input('scripts/spin.ts')).toBeFocused();
  await expect(code.caretLine).toHaveText('13');
  await expect((await shell.show('Systems')).getByRole('button', { name: 'spin', exact: true })).toBeVisible();
  await saved('scripts/spin.ts').toContain("name: 'spin'");
});
