import { formatCount } from '../project/limits.ts';

/** Such as `12 of 80 runs, about 40 s left`. `timed` of those that are `done` took `milliseconds`. */
export function progressText(done: number, total: number, timed: number, milliseconds: number): string {
  const count = `${formatCount(done)} of ${formatCount(total)} runs`;
  if (timed === 0) return count;
  const seconds = Math.ceil(((total - done) * milliseconds) / timed / 1000);
  return `${count}, about ${seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}
