import { counted } from '../../../engine/core/counted.ts';
import { joinReports, summaryOf, type Report, someOf } from '../../../engine/interchange/report.ts';
import { importsDue } from '../../../engine/interchange/saved-sources.ts';
import { workbookReaderFor } from '../../../engine/interchange/table/sheets.ts';
import { formatFault } from '../../../engine/project/fault.ts';
import { editProject, useProject } from '../project/project.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { tryImport, withImported } from './imported.ts';

/** Imports again whatever uses these files of the project's folder, as one undo step. `opening` is the project's. */
export async function importSaved(
  saved: readonly string[],
  opening: number,
  showReport: (title: string, report: Report) => void,
): Promise<void> {
  const openWorkbook = await workbookReaderFor(saved);
  const project = useProject.getState();
  if (project.opening !== opening) return;
  let next = project.snapshot;
  const done: string[] = [];
  const reports: Report[] = [];
  let isChanged = false;
  for (const { path, sources, options } of importsDue(next.document, next.files, saved)) {
    const result = tryImport(next, sources, { ...options, openWorkbook });
    const lost = 'faults' in result ? [] : result.files.flatMap((file) => file.lost);
    if ('faults' in result || lost.length > 0) {
      const cause =
        'faults' in result
          ? formatFault(result.faults[0]!)
          : `It needs ${someOf(new Set(lost))}, which cannot be read in the project's folder.`;
      notify({ kind: 'error', text: `${path} was not imported again. ${cause}` });
      continue;
    }
    isChanged ||= result.document !== next.document || result.assets.size + result.removed.size > 0;
    next = withImported(next, result);
    done.push(path);
    reports.push(result.report);
  }
  if (done.length === 0) return;

  const title = someOf(new Set(done), 2);
  const refusal = isChanged ? editProject(`Import ${title} again`, () => next) : undefined;
  if (refusal) return notifyFaults(refusal);
  const report = joinReports(reports);
  const conflicts = report.choices.filter(({ kind }) => kind === 'conflict').length;
  const { length: leftOut } = report.leftOut;
  if (!isChanged && conflicts + leftOut === 0) return;
  const warnings = [
    conflicts > 0 && counted(conflicts, 'conflict'),
    leftOut > 0 && `${counted(leftOut, 'thing')} left out`,
  ];
  const listed = warnings.filter(Boolean).join(' and ');
  notify({
    kind: 'info',
    lasting: conflicts > 0,
    text: `Imported ${title} again. ${summaryOf(report)}${listed && ` The report lists ${listed}.`}`,
    action: { label: 'Report', run: () => showReport(title, report) },
  });
}
