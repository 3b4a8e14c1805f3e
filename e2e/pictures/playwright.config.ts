// npm run pictures [-- -g NAME]: takes the manual's and the gallery's pictures from the built editor.
import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config.ts';

export default defineConfig(tests, {
  testDir: '.',
  testMatch: '*.pictures.ts',
  outputDir: '../../test-results',
  workers: 1,
  use: { colorScheme: 'dark' },
});
