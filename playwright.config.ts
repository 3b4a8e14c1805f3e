import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.js';
import { DIST } from './scripts/places.js';

/** Not the editor's own port, so that the tests can run while it is open. */
const port = Number(process.env.ORRERY_PORT ?? 6181);

export default defineConfig({
  testDir: 'e2e',
  outputDir: process.env.ORRERY_DIST ? `${DIST}/test-results` : 'test-results',
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() },
  },
  webServer: { command: `node "${DIST}/cli/orrery.js" --port ${port} --no-open`, port, stderr: 'pipe' },
});
