import { Download } from 'lucide-react';
import { dismissRefused, useLibrary } from '../../state/library/library.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { FaultList } from '../fault-list.tsx';
import styles from './projects-dialog.module.css';
import { downloadFiles } from './download-project.ts';

export function RefusedDialog() {
  const refused = useLibrary((library) => library.refused);
  if (!refused) return null;
  const { name, faults, store } = refused;
  const rescue = () =>
    store?.readRaw().then(
      (files) => downloadFiles(name, files),
      (error: unknown) => notifyFaults(faultsOf(error)),
    );
  return (
    <Dialog title={`${name} cannot be opened`} onClose={dismissRefused}>
      <div role="alert">
        <FaultList faults={faults} />
      </div>
      <p className={styles.advice}>
        Nothing was changed.{store && ' Download its files as they are stored, mend them, and open the zip.'}
      </p>
      {store && (
        <Button icon={Download} onClick={rescue}>
          Download the raw files
        </Button>
      )}
    </Dialog>
  );
}
