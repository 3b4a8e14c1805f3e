import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { build } from 'vite';
import { test as base } from './base.fixture.ts';
import { listingsOf, userFolder, withoutTypes } from './listings.fixture.ts';

export interface RunningGame {
  /** The value of the expression that it was started with, now. */
  read(): Promise<number>;
  stop(): Promise<void>;
  start(): Promise<void>;
}

interface Fixtures {
  /** Runs one of the manual's listings, attached to the test's server. `probe` is an expression in its scope. */
  runGame(listing: string, where: 'browser' | 'Node', probe: string): Promise<RunningGame>;
}

export const test = base.extend<Fixtures>({
  runGame: async ({ browser, baseURL }, use, info) => {
    const ends: (() => unknown)[] = [];

    async function inBrowser(code: string, probe: string): Promise<RunningGame> {
      const root = userFolder(info.outputPath('game'), { 'game.js': `${code}window.probe = () => ${probe};` });
      const lib = { entry: 'game.js', formats: ['iife' as const], name: 'game' };
      const [{ output }] = await build({
        root,
        configFile: false,
        logLevel: 'warn',
        define: { 'process.env.NODE_ENV': '"production"' },
        build: { lib, write: false },
      });
      const server = createServer(({ url }, response) => {
        response.setHeader('Content-Type', url === '/' ? 'text/html' : 'text/javascript; charset=utf-8');
        response.end(url === '/' ? '<script src="game.js"></script>' : output[0].code);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const page = await browser.newPage();
      ends.push(
        () => page.close(),
        () => server.close().closeAllConnections(),
      );
      return {
        read: () => page.evaluate('probe()'),
        start: async () => {
          await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
        },
        stop: async () => {
          await page.goto('about:blank');
        },
      };
    }

    function inNode(code: string, probe: string): RunningGame {
      const dir = userFolder(info.outputPath('game'), {
        'game.js': `${code}process.on('message', () => process.send(${probe}));`,
      });
      let child: ReturnType<typeof fork>;
      const stop = async () => {
        if (child.kill()) await once(child, 'exit');
      };
      ends.push(stop);
      return {
        read: async () => {
          child.send('read');
          return (await once(child, 'message'))[0];
        },
        start: async () => {
          child = fork(join(dir, 'game.js'), { execArgv: [] });
        },
        stop,
      };
    }

    await use(async (listing, where, probe) => {
      const { port } = new URL(baseURL!);
      const listings = { ...listingsOf('attaching.md'), ...listingsOf('adapters.md') };
      const code = withoutTypes(listings[listing]).replace(/(attach\(.*\{ )name:/, `$1port: ${port}, name:`);
      if (!code.includes(`port: ${port},`)) throw new Error(`${listing} gives attach no options to put the port in.`);
      const game = where === 'Node' ? inNode(code, probe) : await inBrowser(code, probe);
      await game.start();
      return game;
    });
    for (const end of ends) await end();
  },
});

export { expect } from './base.fixture.ts';
