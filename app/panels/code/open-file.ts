import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { GEN_FILE, SCRIPT_PATH } from '../../../engine/project/names.ts';
import { isLibrary } from '../../../engine/project/scripts/library-path.ts';
import { useOpenFile } from '../../state/ui/navigation.ts';
import type { Snapshot } from '../../state/project/snapshot.ts';

export function choose(path: string): void {
  useOpenFile.setState({ chosen: path, target: undefined });
}

/** The listed scripts in their order, then those that are only imported. */
export function scriptsOf({ document, files }: Snapshot): string[] {
  const present = [...files.keys()]
    .filter((path) => SCRIPT_PATH.test(path) && path !== GEN_FILE && !isLibrary(path))
    .sort();
  return [...new Set([...(document.scripts ?? []).filter((path) => files.has(path)), ...present])];
}

/** The chosen file if it exists, else the first script, else orrery.json. */
export function shownFile(snapshot: Snapshot, chosen: string | undefined): string {
  const files = [...scriptsOf(snapshot), PROJECT_FILE, GEN_FILE];
  return files.find((path) => path === chosen) ?? files[0]!;
}
