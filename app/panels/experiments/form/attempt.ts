import { UsageError } from '../../../../engine/core/errors.ts';
import type { Refusal } from '../../../state/project/project.ts';
import { faultsOf } from '../../../state/ui/notices.ts';

/** A UsageError is a refusal too. */
export function attempt(act: () => Refusal): Refusal {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return faultsOf(error);
  }
}
