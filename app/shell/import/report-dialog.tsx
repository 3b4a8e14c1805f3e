import { type Report, summaryOf } from '../../../engine/interchange/report.ts';
import { useRunning } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Remarks } from './import-report.tsx';
import styles from './import.module.css';

export default function ReportDialog({ title, report, onClose }: { title: string; report: Report; onClose(): void }) {
  const running = useRunning();
  return (
    <Dialog title={`Imported ${title}`} className={styles.dialog} onClose={onClose}>
      <p role="status" className={styles.summary}>
        {summaryOf(report)} One undo takes it all back.{running && ' New entities appear after Stop.'}
      </p>
      <Remarks report={report} settled />
      <footer className={styles.footer}>
        <Button variant="primary" autoFocus onClick={onClose}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}
