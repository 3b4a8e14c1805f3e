// Opens a generated project in the built editor, as `orrery DIR` serves it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { DIST } from '../../../scripts/places.js';

export const COMMAND = join(DIST, 'cli/orrery.js');

/** Gives `use` a temporary folder that holds `files`, which are texts by path. */
export async function withFolder(files, use) {
  const dir = mkdtempSync(join(tmpdir(), 'orrery-bench-'));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    }
    return await use(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Gives `use` an Editor whose tree shows the project. `prepare` gets the page before it loads. */
export function withEditor(browser, files, use, prepare) {
  const open = async (dir, url) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    try {
      const page = await context.newPage();
      page.on('pageerror', (error) => console.error(error));
      await page.addInitScript(tapWorld);
      await prepare?.(page);
      await page.goto(url);
      await page.getByRole('treeitem').first().waitFor({ timeout: 120_000 });
      return await use(new Editor(page, dir));
    } finally {
      await context.close();
    }
  };
  return withFolder(files, (dir) => serving([dir], (url) => open(dir, url)));
}

/** Gives `use` the URL of the built `orrery`, started with these operands. */
export async function serving(operands, use) {
  const server = spawn(process.execPath, [COMMAND, ...operands, '--port', '0', '--no-open']);
  try {
    return await use(await urlOf(server));
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}

async function urlOf(server) {
  for await (const url of createInterface(server.stdout)) return url;
  throw new Error(`${COMMAND} printed no URL. Run npm run build first.`);
}

/** Runs in the page. `tap` holds the port to the world, how many messages crossed it, and each topic's last answer. */
function tapWorld() {
  const tap = (window.tap = { port: undefined, messages: 0, answers: {}, nextId: -1 });
  const topics = new Map();
  const { postMessage } = MessagePort.prototype;
  const listen = ({ data }) => {
    tap.messages++;
    if (data.kind === 'answer') tap.answers[topics.get(data.id)] = data.value;
  };
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.kind === 'watch') {
      topics.set(message.id, message.name);
      (tap.port = this).addEventListener('message', listen);
    }
    if (this === tap.port) tap.messages++;
    postMessage.call(this, message, ...rest);
  };
}

class Editor {
  constructor(page, dir) {
    this.page = page;
    this.dir = dir;
  }

  /** One of the toolbar's. */
  button(name) {
    return this.page.getByRole('banner').getByRole('button', { name, exact: true });
  }

  row(name) {
    return this.page.getByRole('tree', { name: 'Entities' }).getByRole('treeitem', { name, exact: true });
  }

  /** One of the inspector's. */
  input(name) {
    return this.page.getByRole('region', { name: 'Inspector' }).getByRole('textbox', { name, exact: true });
  }

  tab(title) {
    return this.page.getByRole('tab', { name: title, exact: true });
  }

  close(title) {
    return this.tab(title).getByText(title).click({ button: 'middle' });
  }

  /** Starts the world by its button, so that the page fetches the part of the engine that `call` needs to run it. */
  async start() {
    await this.button('Step').click();
    await this.reach(1);
  }

  /** Makes a call of the protocol, for what no control offers. */
  call(name, request = null) {
    const ask = ([name, request]) =>
      new Promise((resolve, reject) => {
        const { port } = window.tap;
        const id = window.tap.nextId--;
        port.addEventListener('message', function hear({ data }) {
          if (data.id !== id) return;
          port.removeEventListener('message', hear);
          if (data.kind === 'result') resolve(data.value);
          else reject(new Error(data.faults[0].message));
        });
        port.postMessage({ kind: 'call', id, name, request });
      });
    return this.page.evaluate(ask, [name, request]);
  }

  tick() {
    return this.page.evaluate(() => window.tap.answers.status.tick);
  }

  async reach(tick) {
    const outcomeAt = (tick) =>
      window.tap.answers.status.tick >= tick || document.querySelector('[aria-label="World error"]')?.textContent;
    const waiting = await this.page.waitForFunction(outcomeAt, tick, { polling: 100, timeout: 120_000 });
    const outcome = await waiting.jsonValue();
    if (outcome !== true) throw new Error(`The world stopped before tick ${tick}: ${outcome}`);
  }

  /**
   * Milliseconds from the last key or button that `act` presses to the end of the first frame in which
   * `condition(argument)` holds. The condition runs in the page, and must not hold before the input.
   */
  async time(act, condition, argument) {
    await this.page.evaluate(`window.timing = (${timeInPage})(${condition}, ${JSON.stringify(argument)}), undefined`);
    await act();
    return this.page.evaluate(() => window.timing);
  }
}

function timeInPage(condition, argument) {
  const listening = new AbortController();
  const deadline = performance.now() + 60_000;
  let pressed;
  for (const type of ['pointerdown', 'keydown', 'drop'])
    addEventListener(type, ({ timeStamp }) => (pressed = timeStamp), { capture: true, signal: listening.signal });
  return new Promise((resolve, reject) => {
    requestAnimationFrame(function look() {
      if (performance.now() > deadline) return reject(new Error(`This never came to hold: ${condition}`));
      if (!condition(argument)) return requestAnimationFrame(look);
      listening.abort();
      if (pressed === undefined) return reject(new Error(`This held before any input: ${condition}`));
      // A task that is posted in a frame runs once that frame is painted.
      scheduler.postTask(() => resolve(performance.now() - pressed), { priority: 'user-blocking' });
    });
  });
}

/** The median of what `measure(index)` gives, run so many times in turn. */
export async function medianOf(times, measure) {
  const samples = [];
  for (let index = 0; index < times; index++) samples.push(await measure(index));
  return samples.sort((a, b) => a - b)[times >> 1];
}
