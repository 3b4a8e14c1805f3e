import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

/** The window: its toolbar, menus and tabs. */
export class Shell {
  readonly tick: Locator;
  readonly mode: Locator;
  readonly worldError: Locator;
  readonly projectMenu: Locator;

  constructor(readonly page: Page) {
    this.tick = page.getByRole('timer', { name: 'Tick' });
    this.mode = page.getByRole('status', { name: 'World', exact: true });
    this.worldError = page.getByRole('alert', { name: 'World error' });
    this.projectMenu = page.getByRole('button', { name: /^Project: / });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('banner').getByRole('button', { name, exact: true });
  }

  tab(title: string): Locator {
    return this.page.getByRole('tab', { name: title, exact: true });
  }

  panel(title: string): Locator {
    return this.page.getByRole('region', { name: title, exact: true });
  }

  async show(title: string): Promise<Locator> {
    await this.tab(title).click();
    return this.panel(title);
  }

  /** Opens a menu, and goes through these items. */
  async choose(menu: Locator, ...items: string[]): Promise<void> {
    // The full Chromium gives few frames to a tab that is behind another.
    await this.page.bringToFront();
    await menu.click();
    for (const name of items) {
      const item = (role: 'menuitem' | 'menuitemcheckbox') => this.page.getByRole(role, { name, exact: true });
      await item('menuitem').or(item('menuitemcheckbox')).click();
    }
  }

  async openExample(title: string): Promise<void> {
    await this.choose(this.projectMenu, 'Examples…');
    await this.page.getByRole('dialog', { name: 'Examples' }).getByRole('button', { name: title }).click();
  }

  async step(to: number): Promise<void> {
    await this.button('Step').click();
    await expect(this.tick).toHaveText(String(to));
  }

  /** Waits for the engine, which is fetched after the editor first shows. */
  async loaded(entity: string): Promise<void> {
    await expect(this.page.getByRole('treeitem', { name: entity })).toBeVisible();
  }

  async saved(): Promise<void> {
    await expect(this.page.getByRole('status', { name: 'Saved state' })).toHaveText('Saved');
  }

  async select(entity: string): Promise<void> {
    await (await this.show('Entities')).getByRole('treeitem', { name: entity }).first().click();
  }

  /** What the Debug view shows, which must be in front and set to JSON. */
  async debugView(): Promise<unknown> {
    return JSON.parse((await this.page.getByRole('document', { name: 'Debug view text' }).textContent()) ?? '');
  }

  async download(button: Locator): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return readFile(await download.path(), 'utf8');
  }
}
