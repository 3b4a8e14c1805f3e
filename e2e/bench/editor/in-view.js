// How much an open viewport slows a large world, and how often it then draws.
import { floor, target } from '../report.js';
import { withEditor } from './harness.js';
import { spawnedProject } from './projects.js';

const ENTITIES = 1_000_000;
const SECONDS = 5;
const ROUNDS = 3;

export async function inViewTargets(browser) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push(await withEditor(browser, spawnedProject(ENTITIES), measure));
  const median = (figureOf) => rounds.map(figureOf).sort((a, b) => a - b)[ROUNDS >> 1];
  return [
    target(
      '1,000,000 moving, viewport closed: ticks a second',
      median(({ closed }) => closed.ticks),
      undefined,
      '',
    ),
    floor(
      'the same with all of them in view, against closed',
      median(({ open, closed }) => open.ticks / closed.ticks),
      0.95,
    ),
    target(
      'frames that the viewport then draws in a second',
      median(({ open }) => open.frames),
      undefined,
      '',
    ),
  ];
}

async function measure(editor) {
  await editor.button('Play').click();
  await editor.reach(120);
  const open = await editor.page.evaluate(ratesOver, SECONDS);
  await editor.close('Viewport');
  await editor.reach((await editor.tick()) + 60);
  return { open, closed: await editor.page.evaluate(ratesOver, SECONDS) };
}

/** Runs in the page. It starts and ends just as the world says its tick, which it does ten times a second. */
async function ratesOver(seconds) {
  const { answers, port } = window.tap;
  const nextStatus = async () => {
    for (const { status } = answers; answers.status === status;)
      await new Promise((resolve) => port.addEventListener('message', resolve, { once: true }));
    return { tick: answers.status.tick, time: performance.now() };
  };
  const first = await nextStatus();
  let frames = 0;
  while (performance.now() - first.time < seconds * 1000) {
    const { scene } = answers;
    await new Promise(requestAnimationFrame);
    if (answers.scene !== scene) frames++;
  }
  const last = await nextStatus();
  return { ticks: ((last.tick - first.tick) * 1000) / (last.time - first.time), frames: frames / seconds };
}
