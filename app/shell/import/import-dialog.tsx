import { Plus } from 'lucide-react';
import { use, useMemo, useState } from 'react';
import type { FileImport } from '../../../engine/interchange/importing.ts';
import type { Side } from '../../../engine/interchange/merge/three-way.ts';
import { type ImportOptions, isTable } from '../../../engine/interchange/sources.ts';
import { isWorkbook, workbookReaderFor } from '../../../engine/interchange/table/sheets.ts';
import { cached } from '../../../engine/project/cached.ts';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { useProject } from '../../state/project/project.ts';
import { useScene } from '../../state/project/scenes.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import { FaultList } from '../fault-list.tsx';
import { applyImport, type Files, preview, titleOf } from './apply-import.ts';
import { Choices } from './choices.tsx';
import { Counts, MissingFiles, NewFields, Remarks } from './import-report.tsx';
import styles from './import.module.css';
import { chooseFilesToImport, closeOffer, useOffer } from './offer.ts';
import { SourceOptions, TableOptions } from './reading-options.tsx';
import ReportDialog from './report-dialog.tsx';

const readerFor = cached((files: Files) => workbookReaderFor([...files.keys()]));

export default function ImportDialog({ files }: { files: Files }) {
  const report = useOffer((offer) => offer.closingReport);
  return report ? (
    <ReportDialog title={titleOf(files)} report={report} onClose={closeOffer} />
  ) : (
    <Preview files={files} />
  );
}

function Preview({ files }: { files: Files }) {
  const snapshot = useProject((project) => project.snapshot);
  const scene = useScene();
  const paths = [...files.keys()];
  const openWorkbook = paths.some(isWorkbook) ? use(readerFor(files)) : undefined;
  const [options, setOptions] = useState<ImportOptions>({});
  const [sides, setSides] = useState<ReadonlyMap<string, Side>>(new Map());
  const result = useMemo(
    () => preview(snapshot, files, { ...options, scene, openWorkbook, choose: (id) => sides.get(id) }),
    [snapshot, files, options, scene, openWorkbook, sides],
  );
  const imported = 'faults' in result ? undefined : result;
  const [taken, setTaken] = useState<readonly FileImport[]>([]);
  if (imported && imported.files !== taken) setTaken(imported.files);
  const hasTable = paths.some((path) => isTable(path) || isWorkbook(path));
  const changes =
    imported && (imported.document !== snapshot.document || imported.assets.size + imported.removed.size > 0);
  const hasEntities = imported && Object.values(imported.report.entities).flat().length > 0;

  const change = (some: ImportOptions) => setOptions({ ...options, ...some });

  function choose(ids: readonly string[], side: Side) {
    setSides(new Map([...sides, ...ids.map((id) => [id, side] as const)]));
  }

  function apply() {
    const refusal = applyImport(imported!, titleOf(files), useOffer.getState().at);
    if (refusal) notifyFaults(refusal);
    else useOffer.setState({ closingReport: imported!.report });
  }

  return (
    <Dialog title={`Import ${titleOf(files)}`} className={styles.dialog} onClose={closeOffer}>
      <SourceOptions files={files} options={options} taken={taken} openWorkbook={openWorkbook} onChange={change} />
      {'faults' in result ? (
        <div role="alert">
          <FaultList faults={result.faults} />
        </div>
      ) : (
        <>
          <MissingFiles names={result.report.missing} />
          {!changes && <p className={styles.summary}>This would change nothing in the project.</p>}
          {hasEntities && scene !== MAIN_SCENE && (
            <p className={styles.summary}>The entities go to the scene {scene}.</p>
          )}
          <Counts report={result.report} />
          <Choices choices={result.report.choices} onChoose={choose} />
          {hasTable && <NewFields {...result} />}
          {result.drawable.size > 0 && (
            <Checkbox
              className={styles.draw}
              checked={[...result.drawable.values()].every(Boolean)}
              onChange={(draw) => change({ draw })}
            >
              Draw entities in the viewport by {[...result.drawable.keys()].join(', ')}
            </Checkbox>
          )}
          <Remarks report={result.report} />
        </>
      )}
      {hasTable && <TableOptions files={files} options={options} onChange={change} />}
      <footer className={styles.footer}>
        <Button variant="ghost" icon={Plus} className={styles.add} onClick={chooseFilesToImport}>
          Add files…
        </Button>
        <Button onClick={closeOffer}>Cancel</Button>
        <Button variant="primary" autoFocus disabled={!changes && !imported?.records.size} onClick={apply}>
          Import
        </Button>
      </footer>
    </Dialog>
  );
}
