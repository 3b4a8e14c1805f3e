import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from './command.fixture.ts';
import { counterProject, counting } from './counter.fixture.ts';
import { Shell } from './pages/shell.ts';

test("a script reaches neither the network nor the editor's storage", async ({ page, serveFolder, allowConsole }) => {
  allowConsole(/Content Security Policy|Refused to|violates/);
  let knocks = 0;
  const listener = createServer((_, response) => response.setHeader('Access-Control-Allow-Origin', '*').end());
  await once(listener.on('connection', () => knocks++).listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`;
  const ways = {
    fetch: `fetch('${url}', { mode: 'no-cors' })`,
    request: `{ const request = new XMLHttpRequest(); request.open('GET', '${url}', false); request.send(); }`,
    socket: `opened(new WebSocket('${url.replace('http', 'ws')}'))`,
    events: `opened(new EventSource('${url}'))`,
    script: `importScripts('${url}')`,
    module: `(0, eval)('import("${url}")')`,
    worker: `inWorker('fetch("${url}").then(() => postMessage(1), () => postMessage(0))')`,
    database: "indexedDB.open('orrery')",
    cache: "caches.open('orrery')",
    files: 'navigator.storage.getDirectory()',
    storage: 'localStorage.length',
  };
  const script = `const opened = (line) => new Promise((resolve, reject) => Object.assign(line, { onopen: resolve, onerror: reject }));
const inWorker = (code) => new Promise((resolve, reject) => {
  new Worker(URL.createObjectURL(new Blob([code]))).onmessage = ({ data }) => (data ? resolve : reject)();
});
const ways = { ${Object.entries(ways).map(([name, code]) => `${name}: async () => ${code}`)} };
Promise.allSettled(Object.values(ways).map((way) => way())).then((outcomes) =>
  console.log('Refused:', Object.keys(ways).filter((_, at) => outcomes[at].status === 'rejected').join(' ')));
export default [];`;
  try {
    await page.goto((await serveFolder(counterProject(script))).url);
    await expect(await new Shell(page).show('Console')).toContainText(`Refused: ${Object.keys(ways).join(' ')}`);
    expect(knocks).toBe(0);
    await fetch(url);
    expect(knocks).toBe(1);
  } finally {
    listener.close().closeAllConnections();
  }
});

test('a script that forges the messages of its worker is shut down', async ({ page, serveFolder }) => {
  const forge = `const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      postMessage.call(this, message?.value?.mode ? { ...message, value: { ...message.value, tick: { a: 1 } } } : message);
    };`;
  const shell = new Shell(page);
  await page.goto((await serveFolder(counterProject(counting(forge)))).url);
  await shell.button('Step').click();
  await expect(shell.worldError).toContainText('status.tick is not as the protocol has it.');
  await shell.button('Stop').click();
  await expect(shell.worldError).toBeHidden();
});

test('names that look like markup stay text in the page', async ({ page, serveFolder }) => {
  const name = `<img src=x onerror="document.title='run'">&amp;`;
  const project = {
    orrery: 1,
    name,
    scripts: ['main.ts'],
    traits: { Note: { doc: name, fields: { text: { type: 'string', default: name } } } },
    configs: { [name]: { doc: name, traits: { Note: {} } } },
    entities: [{ id: name, config: name }],
  };
  const script = `import { system } from 'orrery-ecs';
const name = ${JSON.stringify(name)};
export default [system({ name, run: () => console.log(name) })];`;
  const shell = new Shell(page);
  await page.goto((await serveFolder({ 'orrery.json': JSON.stringify(project), 'main.ts': script })).url);
  await page.getByRole('treeitem').first().click();
  await shell.step(1);
  for (const panel of ['Configs', 'Sheet', 'Console', 'Profiler', 'Systems'])
    await expect(await shell.show(panel)).toContainText(name);
  await expect(await shell.show('Debug view')).toContainText('<img src=x');
  await expect(page).toHaveTitle(`${name} · Orrery`);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});
