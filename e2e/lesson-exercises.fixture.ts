import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { ballScript, BOUNCE, FALL, GAME_SO_FAR, SPIN } from '../app/state/lessons/exercises.fixture.ts';
import { Authoring } from './pages/authoring.ts';
import { Code } from './pages/code.ts';
import type { Lessons } from './pages/lessons.ts';

const writeBall = (app: Lessons, text: string) => new Code(app.page).replace('scripts/new-system.ts', text);

async function writeRules(app: Lessons, text: string): Promise<void> {
  await new Code(app.page).replace('scripts/rules.ts', text);
  await app.control('Run the tests').click();
}

/** Does each step that has no Show me, by its title. */
export const EXERCISES: Record<string, (app: Lessons) => Promise<void>> = {
  async 'Make a trait'(app) {
    const editor = new Authoring(app);
    await editor.button('Add trait').click();
    await app.page.keyboard.type('Velocity');
    await app.page.getByRole('option', { name: 'Create the trait Velocity' }).click();
    await app.notices.getByRole('button', { name: 'Add fields' }).click();
    await editor.addField('Velocity.y', 'f32');
  },
  async 'Make a system'(app) {
    await new Code(app.page).button('New system').click();
    await app.page.getByRole('textbox', { name: 'Rename new-system' }).press('Escape');
    await app.button('Play').click();
  },
  async 'Pick out the ball'(app) {
    await app.button('Stop').click();
    await writeBall(app, ballScript(SPIN).replace('[Transform, Velocity]', '[Transform]'));
    await expect(app.outcome).toContainText(/new-system\.ts:9.*read Velocity but does not declare it/);
    await expect(app.onward).toBeDisabled();
    await app.control('Add Velocity to reads').click();
  },
  'Make it fall': (app) => writeBall(app, ballScript(FALL)),
  'Make it bounce': (app) => writeBall(app, ballScript(BOUNCE)),
  'Steer the submarine': (app) => writeRules(app, GAME_SO_FAR[0]),
  'Gather the pearls': (app) => writeRules(app, GAME_SO_FAR[1]),
  'Mind the jellyfish': (app) => writeRules(app, GAME_SO_FAR[2]),
  async 'Send it out'(app) {
    await app.control('Run the tests').click();
    await app.choose(app.projectMenu, 'Export a game…');
    const download = app.page.waitForEvent('download');
    await app.press('One HTML file');
    expect(readFileSync(await (await download).path(), 'utf8')).toContain('ArrowRight');
  },
};
