import { RECORD_PATH } from '../../../engine/interchange/merge/record-file.ts';
import type { Report } from '../../../engine/interchange/report.ts';
import { useProject } from '../project/project.ts';
import { createStore } from '../store.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';

/** The report of an import that came about by itself, while it is on show. */
export const useSavedReport = createStore<{ readonly shown?: { title: string; report: Report } }>('project', {});

/** For files that were changed in the project's folder. Those that an import reads are brought in again. */
export async function followSaved(paths: readonly string[]): Promise<void> {
  const { snapshot, opening } = useProject.getState();
  const saved = paths.filter((path) => snapshot.files.get(path) instanceof Uint8Array && !RECORD_PATH.test(path));
  if (saved.length === 0 || ![...snapshot.files.keys()].some((path) => RECORD_PATH.test(path))) return;
  try {
    const { importSaved } = await import('./import-saved.ts');
    await importSaved(saved, opening, (title, report) => useSavedReport.setState({ shown: { title, report } }));
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
