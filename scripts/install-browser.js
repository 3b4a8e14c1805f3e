// Installs a Chromium for the browser tests, if there is none.
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './find-browser.js';
import { attempt, fail } from './shell.js';

function fromDebian() {
  const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (!isDebian || process.getuid?.() !== 0) return false;
  console.error("No Chrome or Chromium was found. Installing Debian's chromium package…");
  process.env.DEBIAN_FRONTEND = 'noninteractive';
  // One stale source fails the update, and yet the package may well install.
  attempt('apt-get', 'update', '-qq');
  const install = (/** @type {string[]} */ ...names) =>
    attempt('apt-get', 'install', '-qq', '--yes', '--no-install-recommends', 'fonts-dejavu-core', ...names);
  // Older releases lack the headless shell.
  return install('chromium', 'chromium-headless-shell') || install('chromium');
}

function fromPlaywright() {
  console.error("No Chrome or Chromium was found. Installing Playwright's…");
  return attempt(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', '--no-shell', 'chromium');
}

try {
  if (!findBrowser() && !fromDebian() && !fromPlaywright()) {
    fail('No browser could be installed. Install Chrome or Chromium, or set ORRERY_BROWSER to the path of one.');
  }
} catch (error) {
  fail(error instanceof Error ? error.message : String(error));
}
