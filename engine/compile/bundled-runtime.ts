import { acting } from '../core/guard.ts';
import { PORTABLE_MATH } from '../core/maths/portable-math.ts';
import type { LoopSite } from '../core/query/loop-site.ts';
import { Random } from '../core/random.ts';
import { type Runtime, runtimeOf } from './runtime.ts';

const bySeed = new Map<number, Math>();

/**
 * The runtime of a script that the Vite plug-in has compiled. Its `Math.random` is the generator of the world that is
 * running it. At any other time, such as while it loads, that is a stream of its own from the project's `seed`.
 */
export function bundledRuntime(seed: number, sites: readonly LoopSite[]): Runtime {
  if (!bySeed.has(seed)) {
    const own = new Random(~seed).next;
    bySeed.set(seed, Object.freeze({ ...PORTABLE_MATH, random: () => (acting.draw ?? own)() }) as Math);
  }
  return runtimeOf(bySeed.get(seed)!, sites);
}
