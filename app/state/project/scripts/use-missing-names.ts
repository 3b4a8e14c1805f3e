import { useEffect, useState } from 'react';
import type { Fault } from '../../../../engine/project/fault.ts';
import { faultsOf } from '../../ui/notices.ts';
import { useProject } from '../project.ts';
import type { Snapshot } from '../snapshot.ts';
import { withReader } from './with-reader.ts';

/** Scripts are read again once edits have rested for this many milliseconds. */
const REST = 150;

async function missingIn(snapshot: Snapshot): Promise<readonly Fault[]> {
  try {
    return (await withReader(snapshot, (reader, project) => reader.missingNames(project))) ?? [];
  } catch (error) {
    return [{ message: `The names in scripts could not be checked. ${faultsOf(error)[0]!.message}` }];
  }
}

/** Each place where any script names something that the project lacks. Undefined until the scripts are first read. */
export function useMissingNames(): readonly Fault[] | undefined {
  const snapshot = useProject((project) => project.snapshot);
  const opening = useProject((project) => project.opening);
  const [found, setFound] = useState<{ opening: number; faults: readonly Fault[] }>();
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const faults = await missingIn(snapshot);
      if (isCurrent) setFound({ opening, faults });
    }, REST);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [snapshot, opening]);
  return found?.opening === opening ? found.faults : undefined;
}
