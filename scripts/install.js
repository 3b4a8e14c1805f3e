// Installs the packages if any is missing. Runs before there is a node_modules, so it imports nothing from there.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './places.js';
import { attempt, fail } from './shell.js';

/** @param {string} folder */
function manifestIn(folder) {
  const file = join(ROOT, folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
// These are the versions that Vite builds on.
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
  fail(`Building Orrery needs Node 20.19, or 22.12 or later, not ${process.versions.node}.`);

const { dependencies, devDependencies } = manifestIn('.');
const wanted = Object.entries({ ...dependencies, ...devDependencies });
if (wanted.some(([name, version]) => manifestIn(`node_modules/${name}`)?.version !== version)) {
  console.error('Installing packages…');
  const verb = existsSync(join(ROOT, 'node_modules')) ? 'install' : 'ci';
  // The `prepare` script is for whoever packs this or installs it from git, and would build a second time.
  if (!attempt('npm', verb, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'))
    fail('The packages could not be installed.');
}
