import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { summaryOf } from '../../../engine/interchange/report.ts';
import type { ImportOptions } from '../../../engine/interchange/sources.ts';
import { notifyFaults } from '../../state/notices.ts';
import { useProject } from '../../state/project.ts';
import { useRunning } from '../../state/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Checkbox, Select } from '../../widgets/base/inputs.tsx';
import { FaultList } from '../fault-list.tsx';
import { applyImport, type Files, preview, titleOf } from './apply-import.ts';
import { Counts, NewFields, Remarks } from './import-report.tsx';
import styles from './import.module.css';
import { chooseFilesToImport, closeOffer, useOffer } from './offer.ts';

const ENCODINGS = [
  { value: '', label: 'Automatic' },
  { value: 'windows-1252', label: 'Western (Windows)' },
  { value: 'macintosh', label: 'Western (Mac)' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'gb18030', label: 'Chinese, simplified' },
  { value: 'big5', label: 'Chinese, traditional' },
  { value: 'euc-kr', label: 'Korean' },
];

const DECIMAL_MARKS = [
  { value: '', label: 'Automatic' },
  { value: 'point', label: 'Point: 1,234.5' },
  { value: 'comma', label: 'Comma: 1.234,5' },
] as const;

export default function ImportDialog({ files }: { files: Files }) {
  const report = useOffer((offer) => offer.closingReport);
  const running = useRunning();
  if (!report) return <Preview files={files} />;
  return (
    <Dialog key="report" title={`Imported ${titleOf(files)}`} className={styles.dialog} onClose={closeOffer}>
      <p role="status" className={styles.summary}>
        {summaryOf(report)} One undo takes it all back.{running && ' New entities appear after Stop.'}
      </p>
      <Remarks report={report} />
      <footer className={styles.footer}>
        <Button variant="primary" autoFocus onClick={closeOffer}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}

function Preview({ files }: { files: Files }) {
  const snapshot = useProject((project) => project.snapshot);
  const [options, setOptions] = useState<ImportOptions>({});
  const result = useMemo(() => preview(snapshot, files, options), [snapshot, files, options]);
  const imported = 'faults' in result ? undefined : result;
  const hasTable = [...files.keys()].some((path) => /\.(csv|tsv|tab|txt)$/i.test(path));
  const changes = imported && (imported.document !== snapshot.document || imported.assets.size > 0);

  function apply() {
    const refusal = applyImport(imported!, titleOf(files));
    if (refusal) notifyFaults(refusal);
    else useOffer.setState({ closingReport: imported!.report });
  }

  return (
    <Dialog title={`Import ${titleOf(files)}`} className={styles.dialog} onClose={closeOffer}>
      {'faults' in result ? (
        <div role="alert">
          <FaultList faults={result.faults} />
        </div>
      ) : (
        <>
          {!changes && <p className={styles.summary}>This would change nothing in the project.</p>}
          <Counts report={result.report} />
          {hasTable && <NewFields {...result} />}
          {result.drawable.size > 0 && (
            <Checkbox
              className={styles.draw}
              checked={[...result.drawable.values()].every(Boolean)}
              onChange={(draw) => setOptions({ ...options, draw })}
            >
              Draw entities in the viewport by {[...result.drawable.keys()].join(', ')}
            </Checkbox>
          )}
          <Remarks report={result.report} />
        </>
      )}
      {hasTable && (
        <div className={styles.options}>
          <label>
            Encoding
            <Select
              value={options.encoding ?? ''}
              options={ENCODINGS}
              onChange={(encoding) => setOptions({ ...options, encoding: encoding || undefined })}
            />
          </label>
          <label>
            Decimal mark
            <Select
              value={options.decimal ?? ''}
              options={DECIMAL_MARKS}
              onChange={(decimal) => setOptions({ ...options, decimal: decimal || undefined })}
            />
          </label>
        </div>
      )}
      <footer className={styles.footer}>
        <Button variant="ghost" icon={Plus} className={styles.add} onClick={chooseFilesToImport}>
          Add files…
        </Button>
        <Button onClick={closeOffer}>Cancel</Button>
        <Button variant="primary" autoFocus disabled={!changes} onClick={apply}>
          Import
        </Button>
      </footer>
    </Dialog>
  );
}
