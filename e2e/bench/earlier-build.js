import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/places.js';

export const FIRST_RELEASE = { commit: '18393af', script: '.ci/build.js' };
/** The last commit with no tracing, debug drawing or What if. */
export const BEFORE_TRACING = { commit: '988083f', script: 'scripts/build.js' };

/** Where an earlier commit's sources go. Its build uses this checkout's packages. */
export const folderOf = ({ commit }) => join(ROOT, 'dist', `at-${commit}`);
export const libOf = (earlier) => join(folderOf(earlier), 'dist/lib');

/** Builds an earlier commit's library from this repository's history, once. Returns why it cannot, if it cannot. */
export function buildEarlier(earlier) {
  const { commit, script } = earlier;
  const cwd = folderOf(earlier);
  if (existsSync(join(libOf(earlier), 'node.d.ts'))) return undefined;
  const archive = spawnSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28 });
  if (archive.status !== 0)
    return `Git cannot find its commit, ${commit}, here. Use a full clone, or run \`git fetch --unshallow\`.`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync('tar', ['-x'], { cwd, input: archive.stdout });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const env = { ...process.env, ORRERY_DIST: '' };
  execFileSync(process.execPath, [script, 'lib'], { cwd, env, stdio: ['ignore', 2, 2] });
  return undefined;
}
