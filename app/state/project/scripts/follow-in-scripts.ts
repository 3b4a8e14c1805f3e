import { counted } from '../../../../engine/core/counted.ts';
import type { Named } from '../../../../engine/project/document.ts';
import type { Fault } from '../../../../engine/project/fault.ts';
import type { Renamed } from '../../../../engine/project/scripts/names/rewrite-names.ts';
import { scripted, scriptsIn } from '../../../../engine/project/scripts/names/script-name.ts';
import { showPanel } from '../../ui/navigation.ts';
import { notify } from '../../ui/notices.ts';
import { type Snapshot, withFile } from '../snapshot.ts';
import { createStore } from '../../store.ts';
import { withReader } from './with-reader.ts';

/** What an edit means for scripts. */
export interface FollowedEdit {
  /** The project after the edit, with its scripts rewritten. */
  readonly snapshot: Snapshot;
  /** How many were. */
  readonly rewritten: number;
  /** The places that name what would be gone. */
  readonly lost: readonly Fault[];
}

/** What a rename last left in scripts for the user to look at, and the scripts as it left them. */
export const useLeftovers = createStore<{ readonly faults: readonly Fault[]; readonly scripts: Named<string> }>(
  'project',
  {
    faults: [],
    scripts: {},
  },
);

export async function followInScripts(before: Snapshot, after: Snapshot, renamed: Renamed): Promise<FollowedEdit> {
  const followed = await withReader(after, (reader, project) => {
    const isRename = Boolean(renamed.renames?.length || renamed.inScripts?.length);
    const texts = Object.entries(isRename ? reader.rewriteNames(scripted(before), project, renamed) : {});
    const snapshot = texts.reduce((result, [path, text]) => withFile(result, path, text), after);
    const lost = reader.namesLost(scripted(before), scripted(snapshot));
    const remark = isRename ? ' This place is not rewritten.' : '';
    const remarked = lost.map(({ message, place }) => ({ message: message + remark, place }));
    return { snapshot, rewritten: texts.length, lost: remarked };
  });
  return followed ?? { snapshot: after, rewritten: 0, lost: [] };
}

/** Says what a rename did to scripts, and keeps what it left in Problems. */
export function reportRename(done: string, { snapshot, rewritten, lost }: FollowedEdit): void {
  if (lost.length > 0) {
    const faults = lost.map((fault) => ({ ...fault, message: `${done}. ${fault.message}` }));
    useLeftovers.setState({ faults, scripts: scriptsIn(snapshot.files) });
    const text = `${done}. Problems lists ${counted(lost.length, 'place')} in scripts to look at.`;
    notify({ kind: 'info', text, action: { label: 'Show', run: () => showPanel('problems') } });
  } else if (rewritten > 0) {
    notify({ kind: 'info', text: `${done}, and rewrote ${counted(rewritten, 'script')}.` });
  }
}
