import { throwFault } from './fault.ts';
import { formatCount, formatSize, LIMITS } from './limits.ts';

/** Throws a ProjectError if files of these sizes are too many or too much for a project. */
export function checkTotals(sizes: readonly number[]): void {
  if (sizes.length > LIMITS.files) throwFault(`A project holds at most ${formatCount(LIMITS.files)} files.`);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total <= LIMITS.projectSize) return;
  throwFault(`The files come to ${formatSize(total)}, and a project holds at most ${formatSize(LIMITS.projectSize)}.`);
}
