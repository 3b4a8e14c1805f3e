import { type LoopSite, offerLoop } from '../core/query/loop-site.ts';

/** What one compiled script calls as it runs. */
export function runtimeOf(math: Math, sites: readonly LoopSite[]) {
  const { pow } = math;
  return Object.freeze({
    Math: math,
    pow: (base: number, exponent: number) =>
      typeof base === 'number' && typeof exponent === 'number'
        ? pow(base, exponent)
        : anyPower(-(-base), -(-exponent), pow),
    offer: <Callback>(index: number, callback: Callback, capture?: () => unknown[]) =>
      offerLoop(sites[index]!, callback, capture),
    call: (action: (...args: unknown[]) => unknown, ...args: unknown[]) => action(...args),
  });
}

export type Runtime = ReturnType<typeof runtimeOf>;

/** Negating twice has made each a number or a bigint, as `**` does. */
function anyPower(base: number, exponent: number, pow: Math['pow']): number {
  if (typeof base === 'number' && typeof exponent === 'number') return pow(base, exponent);
  // eslint-disable-next-line no-restricted-syntax -- a power of bigints is exact
  return base ** exponent;
}
