import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { DIST } from '../../scripts/places.js';
import { target } from './report.js';

/** All of the main entry, minified as a game's bundler would. */
export async function librarySize() {
  const lib = { entry: join(DIST, 'lib/index.js'), formats: ['iife'], name: 'orrery' };
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    build: { lib, write: false },
  });
  return target('the library as a game bundles it, gzipped', gzipSync(output[0].code).length / 1000, undefined, ' kB');
}
