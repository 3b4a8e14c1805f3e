import { useState } from 'react';
import { useSelectedEntity } from '../../state/entities/selection.ts';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import styles from './timeline.module.css';

/** The entity that a list is narrowed to, if any, and the checkbox that does it. */
export function useScope(startsNarrow: boolean) {
  const selected = useSelectedEntity();
  const [narrow, setNarrow] = useState(startsNarrow);
  const control = selected !== undefined && (
    <Checkbox className={styles.scope} checked={narrow} onChange={setNarrow}>
      <span>Only {/^\d/.test(selected) ? `entity ${selected}` : selected}</span>
    </Checkbox>
  );
  return { entity: narrow ? selected : undefined, control };
}
