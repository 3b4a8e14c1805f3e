// Runs the built command. npm starts scripts in the repository's root, but DIR is meant from where npm was called.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from './places.js';

process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(join(DIST, 'cli/orrery.js')).href);
