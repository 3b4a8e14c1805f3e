import { Check, CircleAlert, Ellipsis } from 'lucide-react';
import { useLibrary } from '../../state/library/library.ts';
import { saveNow, useSaving } from '../../state/library/saving.ts';
import { NOWHERE } from '../../storage/store.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import styles from './toolbar.module.css';

export function SavedState() {
  const { state, error } = useSaving();
  const location = useLibrary((library) => library.current?.location);
  const isStored = useLibrary((library) => library.current?.id !== NOWHERE);
  return (
    <span
      role="status"
      aria-label="Saved state"
      aria-live={state === 'failed' ? 'assertive' : 'off'}
      className={styles.saved}
    >
      {state === 'failed' ? (
        <Tooltip content={error}>
          <Button variant="danger" icon={CircleAlert} onClick={() => void saveNow()}>
            Not saved: try again
          </Button>
        </Tooltip>
      ) : !isStored ? (
        <Tooltip content="The browser's storage is blocked or full. To keep this project, download it as a zip.">
          <span>
            <CircleAlert aria-hidden /> Not stored
          </span>
        </Tooltip>
      ) : (
        <Tooltip content={`Every edit is saved ${location ? `to ${location}` : 'in this browser'}.`}>
          <span>
            {state === 'saved' ? <Check aria-hidden /> : <Ellipsis aria-hidden />}
            {state === 'saved' ? 'Saved' : 'Saving'}
          </span>
        </Tooltip>
      )}
    </span>
  );
}
