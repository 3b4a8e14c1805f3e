import { UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { flatten, type SystemListEntry, type SystemList } from '../../schedule/system-list.ts';
import type { Named } from '../document.ts';

/** The systems, observers and barriers that a listed script exports. */
export function declarationsOf(module: object): SystemListEntry[] {
  const list = own(module as Named<unknown>, 'default');
  if (Array.isArray(list) || (list as SystemListEntry['item'] | undefined)?.kind === 'bundle')
    return flatten([list] as SystemList);
  throw new UsageError('A listed script must export a list of its systems: `export default [system({ ... })];`');
}
