// The page's script time for a frame, while the world plays, the tree scrolls and the inspector is live.
import { target } from '../report.js';
import { medianOf, withEditor } from './harness.js';
import { spawnedProject } from './projects.js';

const FRAMES = 90;

export async function frameTargets(browser) {
  const small = await scriptTime(browser, 1000);
  const large = await scriptTime(browser, 1_000_000);
  return [
    target("the page's script time for a frame, 1,000,000 entities", large, undefined, ' ms'),
    target('the same against 1,000 entities', large / small, 1.5),
  ];
}

function scriptTime(browser, count) {
  return withEditor(browser, spawnedProject(count), async (editor) => {
    await editor.close('Viewport');
    await editor.row('motes').click();
    await editor.page.keyboard.press('ArrowRight');
    await editor.row('first').click();
    await editor.button('Play').click();
    await editor.reach(10);

    const session = await editor.page.context().newCDPSession(editor.page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const seconds = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value;
    return medianOf(3, async () => {
      const before = await seconds();
      const x = await editor.input('Transform.x').inputValue();
      const scrolled = await editor.page.getByRole('tree', { name: 'Entities' }).evaluate(scroll, FRAMES);
      const time = (await seconds()) - before;
      if (!scrolled) throw new Error('The tree did not scroll.');
      if ((await editor.input('Transform.x').inputValue()) === x) throw new Error('The inspector stood still.');
      return (time * 1000) / FRAMES;
    });
  });
}

async function scroll(tree, frames) {
  const { first } = window.tap.answers.tree;
  for (let frame = 0; frame < frames; frame++) {
    tree.scrollTop += 60;
    await new Promise(requestAnimationFrame);
  }
  return window.tap.answers.tree.first > first;
}
