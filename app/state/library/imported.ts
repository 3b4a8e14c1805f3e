import { importFiles } from '../../../engine/interchange/import-files.ts';
import type { Imported } from '../../../engine/interchange/importing.ts';
import type { ImportOptions, SourceFiles } from '../../../engine/interchange/sources.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { type Snapshot, withDocument } from '../project/snapshot.ts';
import { faultsOf } from '../ui/notices.ts';

/** What an import would do, or why it cannot be done. */
export function tryImport(
  snapshot: Snapshot,
  sources: SourceFiles,
  options: ImportOptions,
): Imported | { faults: readonly Fault[] } {
  try {
    const assetAt = (path: string) => snapshot.files.get(path);
    return importFiles(snapshot.document, sources, { ...options, assetAt, projectPaths: [...snapshot.files.keys()] });
  } catch (error) {
    return { faults: faultsOf(error) };
  }
}

export function withImported(snapshot: Snapshot, { document, assets, removed, records }: Imported): Snapshot {
  const next = withDocument(snapshot, document);
  if (assets.size + removed.size + records.size === 0) return next;
  const files = new Map([...snapshot.files, ...assets, ...records]);
  for (const path of removed) files.delete(path);
  return { ...next, files };
}
