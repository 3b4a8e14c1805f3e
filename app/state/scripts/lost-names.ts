import type { Fault } from '../../../engine/project/fault.ts';
import { scripted } from '../../../engine/project/scripts/names/script-name.ts';
import type { Snapshot } from '../snapshot.ts';

/** Each place in a script that names something which `before` has and `after` lacks. */
export async function lostNames(before: Snapshot, after: Snapshot): Promise<Fault[]> {
  const project = scripted(after);
  if (Object.keys(project.scripts).length === 0) return [];
  const { namesLost } = await import('../../../engine/project/scripts/names/missing-names.ts');
  return namesLost(scripted(before), project);
}
