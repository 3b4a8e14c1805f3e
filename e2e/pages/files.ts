import { join } from 'node:path';
import { expect, type Locator, type Page, test } from '@playwright/test';
import { writeFiles } from '../command.fixture.ts';
import { Shell } from './shell.ts';

/** The Project menu, its dialogs, and files that are dropped on the window. */
export class Files extends Shell {
  readonly dialog: Locator;
  readonly notices: Locator;

  constructor(page: Page) {
    super(page);
    this.dialog = page.getByRole('dialog');
    this.notices = page.getByRole('region', { name: 'Notices' });
  }

  /** Drags files from the disk over the toolbar, and lets go just as they reach the middle of the window. */
  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    await expect(this.panel('Viewport').or(this.dialog).first()).toBeVisible();
    const dir = writeFiles(test.info().outputPath('dropped'), files);
    const data = { items: [], files: Object.keys(files).map((name) => join(dir, name)), dragOperationsMask: 1 };
    const session = await this.page.context().newCDPSession(this.page);
    const drag = (type: 'dragEnter' | 'dragOver' | 'drop', y: number) =>
      session.send('Input.dispatchDragEvent', { type, x: 640, y, data });
    await drag('dragEnter', 20);
    await drag('dragOver', 20);
    await drag('drop', 200);
  }

  async pick(item: string, paths: string | string[]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.choose(this.projectMenu, item)]);
    await chooser.setFiles(paths);
  }

  press(name: string): Promise<void> {
    return this.dialog.getByRole('button', { name, exact: true }).click();
  }

  async rename(name: string): Promise<void> {
    await this.choose(this.projectMenu, 'Name and settings…');
    await this.dialog.getByRole('textbox', { name: 'Name' }).fill(name);
    await this.page.keyboard.press('Enter');
  }

  async showProjects(): Promise<Locator> {
    await this.choose(this.projectMenu, 'Your projects…');
    return this.dialog.getByRole('button', { name: /^Open / });
  }
}
