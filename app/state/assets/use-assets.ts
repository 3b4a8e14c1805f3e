import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Named } from '../../../engine/project/document.ts';
import { scriptsIn } from '../../../engine/project/scripts/names/script-name.ts';
import type { ScriptString } from '../../../engine/project/scripts/names/script-strings.ts';
import { useProject } from '../project/project.ts';
import { withReader } from '../project/scripts/with-reader.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { type Asset, assetsOf } from './asset-list.ts';

/** Milliseconds for which the project must rest before the uses are looked for again, as it does not in a drag. */
const REST = 250;

/** Undefined until they are first read. */
function useScriptStrings(): readonly ScriptString[] | undefined {
  const files = useProject(({ snapshot }) => snapshot.files);
  const scripts: Named<string> = useShallow(scriptsIn)(files);
  const [strings, setStrings] = useState<readonly ScriptString[]>();
  useEffect(() => {
    let isCurrent = true;
    withReader(useProject.getState().snapshot, ({ pathsInScript }) =>
      isCurrent ? Object.entries(scripts).flatMap(([file, source]) => pathsInScript(file, source)) : [],
    ).then(
      (found = []) => isCurrent && setStrings(found),
      (error: unknown) => notifyFaults(faultsOf(error)),
    );
    return () => {
      isCurrent = false;
    };
  }, [scripts]);
  return strings;
}

/** The project as it was before a gesture that is still going on. */
function useSettledSnapshot() {
  const [snapshot, setSnapshot] = useState(() => useProject.getState().snapshot);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = useProject.subscribe((now) => {
      clearTimeout(timer);
      if (now.gesture === undefined) setSnapshot(now.snapshot);
      else timer = setTimeout(setSnapshot, REST, now.snapshot);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, []);
  return snapshot;
}

/** Until scripts are read, `knowsUses` is false, and nothing may be called unused. */
export function useAssets(): { assets: readonly Asset[]; knowsUses: boolean } {
  const snapshot = useSettledSnapshot();
  const strings = useScriptStrings();
  const assets = useMemo(() => assetsOf(snapshot, strings), [snapshot, strings]);
  return { assets, knowsUses: strings !== undefined };
}
