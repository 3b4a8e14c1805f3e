import { expect, test } from './command.fixture.ts';
import { expectSaved, LEVEL, levelFiles, traitsOf } from './level.fixture.ts';
import { Shell } from './pages/shell.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the sheet is worked like a spreadsheet, however many rows it has', async ({ page, serveFolder }) => {
  const entities = Array.from({ length: 2000 }, (_, index) => ({ id: `e${index}`, config: 'Crate' }));
  const folder = await serveFolder(levelFiles({ ...LEVEL, entities }));
  await page.goto(folder.url);
  const shell = new Shell(page);
  const sheet = await shell.show('Sheet');
  const cells = (name: string) =>
    sheet
      .getByRole('row')
      .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
      .getByRole('gridcell');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function paste(text: string) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await press('ControlOrMeta+V');
  }

  await cells('Crate').nth(1).click();
  await page.keyboard.type('12abc\n');
  await expect(sheet.getByRole('alert')).toContainText('Health.current of Crate must be a number');
  await press('Escape', ...'250', 'ControlOrMeta+z');
  await expect(sheet.getByRole('grid')).toBeFocused();
  await expect(cells('Crate').nth(1)).toHaveText('10');
  await press(...'2*8', 'Tab', ...'=sum', 'Enter');
  await expectSaved(folder, ({ configs }) => configs!.Crate!.traits!.Health).toEqual({ current: 16, note: '=sum' });
  await press('ArrowLeft', 'Delete');
  await expect(cells('Barrel').nth(1)).toHaveAttribute('title', 'From Crate');
  await press('Shift+ArrowRight', 'ControlOrMeta+C');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("16\t'=sum");

  await press('ArrowUp');
  await paste('1\tone\nlots\ttwo\n');
  await expect(sheet.getByRole('status', { name: 'Cells left out' })).toContainText('Health.current of Barrel');
  await expect(cells('Barrel').nth(2)).toHaveText('two');
  await press('ControlOrMeta+Z');
  await expect(cells('Barrel')).toContainText(['Crate', '16', '=sum']);
  expect(await shell.download(sheet.getByRole('button', { name: 'Export CSV' }))).toMatch(/^Crate,.*,16,'=sum\r$/m);

  await cells('Crate').nth(1).click();
  await page.keyboard.type('12.5\n');
  await cells('Barrel').nth(1).click();
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(
    'of Crate must be a whole number, not 12.5',
  );
  await page.keyboard.type('7\n');
  await press('Shift+ArrowUp');
  await page.keyboard.type('*=1.5\n');
  await expect(cells('Crate').nth(1)).toHaveText('24');
  await expect(cells('Barrel').nth(1)).toHaveText('11');
  await page.getByRole('button', { name: 'Dismiss' }).click();

  await sheet.getByRole('radio', { name: 'Entities' }).click();
  await cells('e1').nth(1).click();
  await press('ControlOrMeta+Shift+ArrowDown');
  await paste('5');
  await expectSaved(folder, traitsOf('e1999')).toEqual({ Health: { current: 5 } });
  await expect(cells('e1999').nth(1)).toBeInViewport();
  expect(await sheet.getByRole('row').count()).toBeLessThan(80);
  await press('Alt+ArrowDown');
  await expect(sheet.getByRole('rowheader').last()).toHaveText('e0');

  await press('ControlOrMeta+Home', 'End', 'Space');
  await expect(sheet.getByRole('columnheader', { name: 'Heavy' })).toBeInViewport();
  await expectSaved(folder, ({ entities }) => entities![1]!.flags).toEqual({ Heavy: true });
  await sheet.getByRole('searchbox').fill('e199');
  await expect(sheet).toContainText('11 of 2,000 rows');
});
