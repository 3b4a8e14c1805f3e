import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/places.js';

const COMMIT = '18393af';

/** Where the first release's sources go. Inside the repository, its build finds the same packages. */
const FOLDER = join(ROOT, 'dist', `released-${COMMIT}`);

export const RELEASED_LIB = join(FOLDER, 'dist/lib');
/** Both builds run these, so that a later change to an example is not taken for one of the engine. */
export const RELEASED_EXAMPLES = join(FOLDER, 'public/examples');

/** Builds the first release's library from this repository's history, once. Returns why it cannot, if it cannot. */
export function buildRelease() {
  if (existsSync(join(RELEASED_LIB, 'node.d.ts'))) return undefined;
  const archive = spawnSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28 });
  if (archive.status !== 0)
    return `Git cannot find its commit, ${COMMIT}, here. Use a full clone, or run \`git fetch --unshallow\`.`;
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: FOLDER, input: archive.stdout });
  const env = { ...process.env, ORRERY_DIST: '' };
  execFileSync(process.execPath, ['.ci/build.js', 'lib'], { cwd: FOLDER, env, stdio: ['ignore', 2, 2] });
  return undefined;
}
