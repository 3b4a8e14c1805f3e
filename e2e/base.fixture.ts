import { test as plain, expect } from '@playwright/test';
import { withoutUnusedProcesses } from './launch.fixture.ts';

interface Fixtures {
  /** Lets console errors and warnings that match through, for a test that provokes them. */
  allowConsole(pattern: RegExp): void;
}

/** Fails a test on any uncaught error, console error or warning, or request to another host. */
export const test = plain.extend<Fixtures>({
  launchOptions: [
    async ({ launchOptions }, use) => use(await withoutUnusedProcesses(launchOptions)),
    { scope: 'worker' },
  ],
  allowConsole: [
    async ({ context }, use) => {
      const allowed: RegExp[] = [];
      const complaints: string[] = [];
      const strayRequests: string[] = [];
      context.on('weberror', (event) => complaints.push(`uncaught: ${event.error().stack || event.error().message}`));
      context.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) {
          complaints.push(`${message.type()}: ${message.text()} (${message.location().url})`);
        }
      });
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith('http') && hostname !== '127.0.0.1') strayRequests.push(request.url());
      });

      await use((pattern) => void allowed.push(pattern));

      const unexpected = complaints.filter((text) => !allowed.some((pattern) => pattern.test(text)));
      expect(unexpected, 'console errors and warnings').toEqual([]);
      expect(strayRequests, 'requests to another host').toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
