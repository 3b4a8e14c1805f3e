import type { DebugView } from '../../../engine/core/debug-view.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { setOption } from '../../../engine/project/edits/recipes.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { editDocument } from '../../state/project/project.ts';
import { useAttached } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import { ParentRow } from './child-header.tsx';
import { ConfigRow } from './config-row.tsx';
import styles from './inspector.module.css';
import { LinkList } from './link-list.tsx';
import type { AuthoredReading } from './reading.ts';

export const HALTED_HINT = 'Only boot systems see a halted entity, until it is booted.';

export function AuthoredOptions({ readings }: { readings: readonly AuthoredReading[] }) {
  const hasChild = readings.some(({ found }) => found.path.length > 0);
  const halted = new Set(readings.map(({ found }) => found.entity?.halted === true));

  function setHalted(on: boolean) {
    const change = (start: ProjectDocument) =>
      readings.reduce((document, { owner }) => setOption(document, owner, 'halted', on || undefined), start);
    notifyFaults(editDocument(on ? 'Start halted' : 'Start running', change));
  }

  return (
    <div className={styles.options}>
      {hasChild && readings.length === 1 && <ParentRow reading={readings[0]!} />}
      <ConfigRow readings={readings} />
      {!hasChild && (
        <FormRow label="Starts halted" hint={HALTED_HINT}>
          <Checkbox
            aria-label="Starts halted"
            checked={!halted.has(false)}
            mixed={halted.size > 1}
            onChange={setHalted}
          />
        </FormRow>
      )}
    </div>
  );
}

export function LiveOptions({ view, onBoot }: { view: DebugView; onBoot?(): void }) {
  const { config, handle, systemFlags = [] } = view;
  const attached = useAttached();
  if (attached && config === undefined && systemFlags.length === 0) return null;
  return (
    <div className={styles.options}>
      <FormRow label="Config">
        {config === undefined || attached ? (
          <span className={styles.plain}>{config ?? 'None'}</span>
        ) : (
          <LinkList subjects={[{ kind: 'config', name: config }]} />
        )}
      </FormRow>
      <FormRow label="Handle">
        <span className={styles.plain}>{handle}</span>
      </FormRow>
      {systemFlags.map((flag) => (
        <FormRow key={flag} label="System flag" hint="The engine sets and clears these.">
          <Checkbox className={styles.grow} checked disabled onChange={() => undefined}>
            {flag}
          </Checkbox>
          {flag === 'Halted' && onBoot && <Button onClick={onBoot}>Boot</Button>}
        </FormRow>
      ))}
    </div>
  );
}
