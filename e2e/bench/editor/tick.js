// A tick in the editor against the same tick in a game. All that the world's thread does counts, answers included.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { DIST } from '../../../scripts/places.js';
import { target } from '../report.js';
import { COMMAND, medianOf, withEditor, withFolder } from './harness.js';
import { processorTime } from './instruments.js';
import { MOVE, spawnedProject } from './projects.js';

const TICKS = 120;
const ROUNDS = 5;

const steering = (index) => `system({
  name: 'steer ${index}',
  reads: [Transform],
  updates: [Velocity],
  after: ['${index === 0 ? 'move' : `steer ${index - 1}`}'],
  run({ world, dt }) {
    world.query(Transform, Velocity).each(({ x, y }, velocity) => {
      const pull = dt / Math.sqrt(x * x + y * y + ${index + 1});
      velocity.x -= x * pull;
      velocity.y -= y * pull;
    });
  },
})`;
export const PROJECT = spawnedProject(10_000, [MOVE, ...Array.from({ length: 19 }, (_, index) => steering(index))]);

/** It keeps time as a game does, since a thread that never rests runs warmer. */
const GAME = `import { loadProject } from 'orrery-ecs/project';
import text from './orrery.json?raw';
const world = loadProject(text, import.meta.glob('./*.ts', { eager: true }));
onmessage = ({ data: ticks }) => {
  const timer = setInterval(() => {
    world.tick(1 / 60);
    if (--ticks === 0) postMessage(clearInterval(timer));
  }, 1000 / 60);
};`;

export async function tickTargets(browser) {
  const code = await withFolder({ ...PROJECT, 'game.js': GAME }, bundle);
  return withEditor(browser, PROJECT, async (editor) => {
    const game = await browser.newPage();
    await game.evaluate((code) => {
      window.game = new Worker(URL.createObjectURL(new Blob([code])));
    }, code);
    // The two take turns, so that a machine whose speed drifts is the same for both.
    const ratio = async () => (await inEditor(browser, editor)) / (await inGame(browser, game));
    await ratio();
    const drawn = await ratio();
    await editor.close('Viewport');
    const rows = [
      target(
        'a tick of 20 systems on 10,000 entities, headless and compiled',
        await inGame(browser, game),
        undefined,
        ' ms',
      ),
      target(
        'that tick in the editor, recorded and profiled, viewport closed, against headless',
        await medianOf(ROUNDS, ratio),
        1.25,
      ),
      target('the same with the viewport open', drawn),
    ];
    await game.close();
    return rows;
  });
}

async function inEditor(browser, editor) {
  if ((await editor.tick()) === 0) await editor.start();
  const first = await editor.tick();
  const { workers } = await processorTime(browser, async () => {
    await editor.call('play');
    await editor.reach(first + TICKS);
    await editor.call('pause');
  });
  return workers / ((await editor.tick()) - first);
}

async function inGame(browser, page) {
  const run = (ticks) =>
    new Promise((resolve, reject) => {
      Object.assign(window.game, { onmessage: () => resolve(), onerror: ({ message }) => reject(new Error(message)) });
      window.game.postMessage(ticks);
    });
  return (await processorTime(browser, () => page.evaluate(run, TICKS))).workers / TICKS;
}

/** The folder's `game.js`, as one script. */
export async function bundle(root) {
  execFileSync(process.execPath, [COMMAND, 'gen', root], { stdio: 'ignore' });
  const { orrery } = await import(pathToFileURL(join(DIST, 'lib/vite.js')).href);
  const alias = [
    { find: /^orrery-ecs$/, replacement: join(DIST, 'lib/index.js') },
    { find: /^orrery-ecs\/(\w+)$/, replacement: join(DIST, 'lib/$1.js') },
  ];
  const lib = { entry: join(root, 'game.js'), formats: ['iife'], name: 'game' };
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    // Without it the game's loops would not be compiled, as the editor's are.
    plugins: [orrery()],
    resolve: { alias },
    build: { lib, write: false },
  });
  return output[0].code;
}
