import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { findFirefox } from '../scripts/find-browser.js';
import { ROOT } from '../scripts/places.js';
import { CHAOS } from './chaos.fixture.ts';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';

const EXAMPLES = join(ROOT, 'public/examples');
const TICKS = 240;

function filesIn(dir: string): Record<string, string> {
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' });
  const wanted = paths.filter((path) => path === 'orrery.json' || /\.(ts|tiles\.json)$/.test(path));
  return Object.fromEntries(wanted.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(dir, path), 'utf8')]));
}

function hashInNode(dir: string): string {
  // The hash is of the whole world, whatever the query lists.
  const call = [COMMAND, 'run', dir, '--ticks', String(TICKS), '--query', 'Name'];
  return JSON.parse(execFileSync(process.execPath, call, { encoding: 'utf8', stdio: 'pipe' })).hash;
}

async function engineScript(): Promise<string> {
  const lib = { entry: join(ROOT, 'e2e/world-hash.fixture.ts'), formats: ['iife' as const], name: 'engine' };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { lib, write: false } });
  return `${output[0].code}; globalThis.hashAfter = engine.hashAfter; null`;
}

test('a chaotic project and every example are the same to the last bit in Node, Chromium and Firefox', async ({
  page,
}, info) => {
  test.slow();
  const dirs = readdirSync(EXAMPLES).map((name) => join(EXAMPLES, name));
  dirs.push(writeFiles(info.outputPath('chaos'), CHAOS));
  const inNode = Object.fromEntries(dirs.map((dir) => [dir, hashInNode(dir)]));
  const script = await engineScript();

  async function hashesIn(blank: { evaluate(code: string): Promise<unknown> }) {
    await blank.evaluate(script);
    const hashes: Record<string, unknown> = {};
    for (const dir of dirs) hashes[dir] = await blank.evaluate(`hashAfter(${TICKS}, ${JSON.stringify(filesIn(dir))})`);
    return hashes;
  }

  expect(await hashesIn(page), 'Chromium').toEqual(inNode);

  await test.step('Firefox', async (step) => {
    const executablePath = findFirefox();
    step.skip(!executablePath, 'Firefox is not installed.');
    const firefox = await puppeteer.launch({ browser: 'firefox', executablePath });
    try {
      expect(await hashesIn(await firefox.newPage()), 'Firefox').toEqual(inNode);
    } finally {
      await firefox.close();
    }
  });
});
