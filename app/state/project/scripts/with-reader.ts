import type * as Reader from '../../../../engine/project/scripts/names/reader.ts';
import { scripted, type ScriptedProject } from '../../../../engine/project/scripts/names/script-name.ts';
import type { Snapshot } from '../snapshot.ts';

/** Loads the reader of scripts, which holds a parser, and asks it. Undefined for a project that has no scripts. */
export async function withReader<T>(
  snapshot: Snapshot,
  ask: (reader: typeof Reader, project: ScriptedProject) => T,
): Promise<T | undefined> {
  const project = scripted(snapshot);
  if (Object.keys(project.scripts).length === 0) return undefined;
  return ask(await import('../../../../engine/project/scripts/names/reader.ts'), project);
}
