import { Download } from 'lucide-react';
import { formatFault } from '../../../engine/project/fault.ts';
import { useLibrary } from '../../state/library/library.ts';
import { useOutside } from '../../state/library/outside-changes.ts';
import { useSaving } from '../../state/library/saving.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import { downloadProject } from './download-project.ts';

/** Stays for as long as what is shown is not what is stored. */
export function StorageAlert() {
  const { state, error } = useSaving();
  const { fault } = useOutside();
  const kind = useLibrary((library) => library.current?.kind);
  const download = (
    <Button icon={Download} onClick={downloadProject}>
      Download as a zip
    </Button>
  );
  if (state === 'failed') {
    return (
      <Banner tone="error" label="Save failed" action={download}>
        <strong>Your changes are not saved.</strong> <Message text={error ?? ''} />
      </Banner>
    );
  }
  if (!fault) return null;
  return (
    <Banner tone="warning" label="Stored project" action={download}>
      <strong>The project {kind === 'folder' ? 'on disk' : 'in this browser'} cannot be read.</strong>{' '}
      {formatFault(fault)} You are seeing its last good version.
    </Banner>
  );
}
