import { expect, type Locator } from '@playwright/test';
import type { Shell } from './shell.ts';

/** The Entities, Configs and Traits panels, and the inspector that they share. */
export class Authoring {
  readonly inspector: Locator;

  constructor(private readonly shell: Shell) {
    this.inspector = shell.panel('Inspector');
  }

  row(tree: 'Entities' | 'Configs' | 'Traits', name: string): Locator {
    return this.shell.page.getByRole('tree', { name: tree }).getByRole('treeitem', { name, exact: true });
  }

  input(name: string): Locator {
    return this.inspector.getByRole('textbox', { name, exact: true });
  }

  checkbox(name: string): Locator {
    return this.inspector.getByRole('checkbox', { name, exact: true });
  }

  button(name: string): Locator {
    return this.inspector.getByRole('button', { name, exact: true });
  }

  async set(name: string, text: string): Promise<void> {
    await this.input(name).fill(text);
    await this.input(name).press('Enter');
  }

  async pick(button: Locator, option: string): Promise<void> {
    await button.click();
    await this.shell.page.getByRole('option', { name: option, exact: true }).click();
  }

  async define(kind: 'trait' | 'relation' | 'flag' | 'resource' | 'event', name: string): Promise<void> {
    const panel = await this.shell.show('Traits');
    await this.shell.choose(panel.getByRole('button', { name: 'New definition' }), `New ${kind}`);
    await this.typeName(panel.getByRole('textbox', { name: /^Rename/ }), name);
  }

  /** Adds a field to the definition in the inspector. `label` is `Trait.field`. */
  async addField(label: string, type: string): Promise<void> {
    const [owner, name = ''] = label.split('.');
    await this.button('Add field').click();
    await this.typeName(this.input(`Name of ${owner}.field`), name);
    await this.pick(this.button(`Type of ${label}`), type);
  }

  async createConfig(name: string): Promise<void> {
    const panel = await this.shell.show('Configs');
    await panel.getByRole('button', { name: 'New config' }).click();
    await this.typeName(panel.getByRole('textbox', { name: /^Rename/ }), name);
  }

  async createEntity(config: string): Promise<void> {
    const panel = await this.shell.show('Entities');
    await this.pick(panel.getByRole('button', { name: 'New entity from a config' }), config);
  }

  addTrait(name: string): Promise<void> {
    return this.pick(this.button('Add trait'), name);
  }

  /** What was just made has its name selected, ready to be typed over. */
  async typeName(input: Locator, name: string): Promise<void> {
    await expect(input).toBeFocused();
    await this.shell.page.keyboard.type(name);
    await this.shell.page.keyboard.press('Enter');
  }
}
