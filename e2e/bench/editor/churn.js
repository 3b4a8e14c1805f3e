// Memory over ten minutes of world time, in which 3,000 entities come and go each second.
import { target } from '../report.js';
import { withEditor } from './harness.js';
import { memoryOf } from './instruments.js';
import { MOVE, spawnedProject } from './projects.js';

const MINUTE = 3600;
const BUDGET = 2 * 2 ** 20;

const CHURN = `system({
  name: 'churn',
  exclusive: true,
  run({ world, random }) {
    const all = world.query(Health).entities();
    const first = 2 + Math.floor(random() * (all.length - 52));
    for (const entity of all.slice(first, first + 50)) world.despawn(entity);
    for (let made = 0; made < 50; made++) world.spawn(configs.Mote);
  },
})`;

export function churnTargets(browser) {
  return withEditor(browser, spawnedProject(2000, [MOVE, CHURN]), async (editor) => {
    await editor.row('first').click();
    await editor.start();
    await editor.call('setBudget', { bytes: BUDGET });
    await editor.call('setSpeed', { speed: 1000 });
    const memoryAt = async (tick) => {
      await editor.call('play');
      await editor.reach(tick);
      await editor.call('pause');
      return memoryOf(browser, editor.page);
    };
    const early = await memoryAt(4 * MINUTE);
    if (await editor.page.evaluate(() => window.tap.answers.timeline.first === 0))
      throw new Error('History has yet to reach its budget.');
    return [target('memory after ten minutes of spawning, against four', (await memoryAt(10 * MINUTE)) / early, 1.1)];
  });
}
