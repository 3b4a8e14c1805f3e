import { expect, test } from './command.fixture.ts';
import { counterProject } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';

const SCRIPT = `import { system } from 'orrery-ecs';
export default [
  system({ name: 'early', run() {} }),
  system({ name: 'culprit', run({ tick }) { while (tick === 3); } }),
  system({ name: 'late', run() {} }),
];`;

for (const isolated of [true, false]) {
  test(`one system of several that hangs is named, ${isolated ? 'with' : 'without'} shared memory`, async ({
    page,
    serveFolder,
  }) => {
    const { url } = await serveFolder(counterProject(SCRIPT));
    if (!isolated) {
      await page.route(url, async (route) =>
        route.fulfill({ response: await route.fetch(), headers: { 'content-type': 'text/html' } }),
      );
    }
    await page.goto(url);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
    const shell = new Shell(page);
    await shell.button('Play').click();
    await expect(shell.worldError).toContainText('System "culprit" ran for over 2 seconds');
    await expect(shell.worldError).toContainText('count.ts:4');
    await expect(await shell.show('Systems')).toContainText('No world to show');
    await shell.button('Stop').click();
    await expect(shell.panel('Systems')).toContainText('culprit');
  });
}
