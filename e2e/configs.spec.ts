import type { Locator, Page } from '@playwright/test';
import { expect, test } from './command.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Shell } from './pages/shell.ts';

const PROJECT = {
  orrery: 1,
  name: 'Tanks',
  traits: {
    Gun: {
      doc: 'Fires at whatever it aims at.',
      requires: ['Transform'],
      fields: {
        ammo: { type: 'i32', min: 0, max: 50, doc: 'Shots left.' },
        heat: 'f32',
        aim: 'entity',
        bursts: { type: 'list', of: 'i32' },
      },
    },
  },
  configs: {
    Turret: { traits: { Transform: {}, Appearance: { shape: 'triangle' }, Gun: { ammo: 10, bursts: [1, 2, 3] } } },
    Tank: { traits: { Transform: {}, Appearance: { shape: 'rectangle', width: 60, height: 40, color: '#4f8a5b' } } },
  },
  entities: [
    { id: 'one', config: 'Tank', traits: { Transform: { x: -150 } } },
    { id: 'two', config: 'Tank', traits: { Transform: { x: 150 } } },
    { id: 'target', traits: { Transform: {}, Appearance: { width: 40, height: 40 } } },
  ],
  scripts: ['scripts/fire.ts'],
};

const FIRE = `import { system } from 'orrery-ecs';
import { Gun } from '../orrery.gen';

const stove = { heat: 1 }; // Its heat is not a Gun's.

export default [
  system({
    name: 'fire',
    updates: [Gun],
    run({ world }) {
      world.query(Gun).each((gun) => void (gun.heat += stove.heat));
    },
  }),
];
`;

const filesOf = (project: object) => ({ 'orrery.json': JSON.stringify(project, null, 2), 'scripts/fire.ts': FIRE });

const ARMED = {
  ...PROJECT,
  configs: { ...PROJECT.configs, Tank: { ...PROJECT.configs.Tank, children: { turret: { config: 'Turret' } } } },
};

async function drag(page: Page, from: Locator, dx: number, dy: number): Promise<void> {
  await from.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await from.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 6 });
  await page.mouse.up();
}

async function fromMenu(page: Page, target: Locator, item: string): Promise<void> {
  await target.click({ button: 'right' });
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

test('a config gets a child, which an instance overrides by every control', async ({ page, serveFolder }) => {
  const folder = await serveFolder(filesOf(PROJECT));
  const saved = async () => JSON.parse(await folder.read('orrery.json'));
  await page.goto(folder.url);
  const shell = new Shell(page);
  const authoring = new Authoring(shell);
  const { inspector } = authoring;

  await shell.show('Configs');
  await authoring.row('Configs', 'Tank').click();
  await authoring.pick(authoring.button('Add a child'), 'Turret');
  await expect(authoring.input('Child name')).toHaveValue('turret');
  await authoring.pick(authoring.button('Choose Gun.aim'), '#/');

  await shell.show('Entities');
  await authoring.row('Entities', 'two/turret').click();
  await expect(authoring.input('Gun.aim')).toHaveValue('two');
  await expect(authoring.button('Turret: source of Gun.ammo')).toBeVisible();

  await drag(page, inspector.getByText('heat', { exact: true }), 30, 0);
  await expect(authoring.input('Gun.heat')).toHaveValue('30');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(authoring.input('Gun.heat')).toHaveValue('0');

  await inspector.getByRole('slider', { name: 'Slider of Gun.ammo' }).fill('40');
  await drag(page, authoring.button('Move Gun.bursts[0]'), 0, 54);
  await authoring.button('Pick Gun.aim in the viewport').click();
  await page.getByRole('application', { name: 'World view' }).click();
  await authoring.button('Pick Appearance.color').click();
  await page.getByRole('slider', { name: 'Color' }).press('ArrowDown');
  await page.keyboard.press('Escape');
  await expect
    .poll(async () => (await saved()).entities[1].children)
    .toEqual({
      turret: { traits: { Gun: { ammo: 40, bursts: [2, 3, 1], aim: 'target' }, Appearance: { color: '#f2f2f2' } } },
    });

  await fromMenu(page, authoring.input('Gun.ammo'), 'Apply to Tank/turret');
  const review = page.getByRole('dialog', { name: 'Apply Gun.ammo to Tank/turret?' });
  await expect(review).toContainText('one/turret gets 40 for Gun.ammo');
  await review.getByRole('button', { name: 'Apply' }).click();
  await authoring.row('Entities', 'one/turret').click();
  await expect(authoring.input('Gun.ammo')).toHaveValue('40');

  await authoring.set('Gun.ammo', '9*11');
  const problems = await shell.show('Problems');
  await expect(problems).toContainText('Gun.ammo is 99, but its max is 50.');
  await problems.getByRole('button', { name: 'Use 50' }).click();
  await expect(problems).toContainText('No problems');
});

test('a new variant is named by typing at once', async ({ page, serveFolder }) => {
  const folder = await serveFolder(filesOf(PROJECT));
  await page.goto(folder.url);
  const shell = new Shell(page);
  const authoring = new Authoring(shell);
  await shell.show('Configs');
  await authoring.row('Configs', 'Tank').click();
  await authoring.button('New variant of this config').click();
  await expect(authoring.input('Config name')).toBeFocused();
  await page.keyboard.type('Scout\n');
  await expect
    .poll(async () => JSON.parse(await folder.read('orrery.json')).configs.Scout)
    .toEqual({ extends: ['Tank'] });
});

test('renames reach scripts in one undo step, and a running world keeps its values', async ({ page, serveFolder }) => {
  test.slow();
  const files = filesOf(ARMED);
  const folder = await serveFolder(files);
  await page.goto(folder.url);
  const shell = new Shell(page);
  const authoring = new Authoring(shell);
  const step = page.getByRole('button', { name: 'Step', exact: true });
  await authoring.row('Entities', 'one/turret').click();
  await step.click();
  await step.click();
  await expect(authoring.input('Gun.heat')).toHaveValue('2');

  await authoring.button('Definition of Gun').click();
  await authoring.set('Name of Gun.heat', 'warmth');
  await authoring.set('Trait name', 'Cannon');
  const renamed = FIRE.replace('gun.heat', 'gun.warmth').replace(/Gun(?!')/g, 'Cannon');
  await expect.poll(() => folder.read('scripts/fire.ts'), { timeout: 30_000 }).toBe(renamed);

  await shell.show('Configs');
  await authoring.row('Configs', 'Turret').click();
  await authoring.set('Cannon.ammo', '33');
  await step.click();
  await shell.show('Entities');
  await authoring.row('Entities', 'one/turret').click();
  await expect(authoring.input('Cannon.warmth')).toHaveValue('3');
  await expect(authoring.input('Cannon.ammo')).toHaveValue('33');

  for (let undone = 0; undone < 3; undone++) await page.getByRole('button', { name: 'Undo' }).click();
  await expect(authoring.input('Gun.heat')).toHaveValue('3');
  await expect.poll(() => folder.read('scripts/fire.ts')).toBe(FIRE);
  await expect.poll(() => folder.read('orrery.json')).toBe(files['orrery.json']);
});

test('a copied trait is pasted into another project, with its definition', async ({ page, context, serveFolder }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const from = await serveFolder(filesOf(ARMED));
  const to = await serveFolder({ 'orrery.json': JSON.stringify({ orrery: 1, entities: [{ id: 'tower' }] }) });
  const authoring = new Authoring(new Shell(page));
  await page.goto(from.url);
  await authoring.row('Entities', 'one/turret').click();
  await fromMenu(page, authoring.button('Gun section'), 'Copy trait');
  await page.goto(to.url);
  await authoring.row('Entities', 'tower').click();
  await authoring.button('Paste traits').click();
  await expect(authoring.input('Gun.ammo')).toHaveValue('10');
  await expect.poll(async () => JSON.parse(await to.read('orrery.json')).traits).toEqual(PROJECT.traits);
});
