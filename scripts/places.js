import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Where the build goes. Setting ORRERY_DIST lets several builds stand side by side. */
export const DIST = resolve(ROOT, process.env.ORRERY_DIST || 'dist');
