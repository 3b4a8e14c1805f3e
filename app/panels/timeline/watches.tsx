import { Plus } from 'lucide-react';
import { useState } from 'react';
import { addWatch, keyOf, useProbes } from '../../state/debugger/probes.ts';
import { Button } from '../../widgets/base/button.tsx';
import { onDemand } from '../../widgets/base/on-demand.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { GrowingBody } from './growing-body.tsx';
import type { WatchesProps } from './lanes.tsx';
import { QueryField, useQueryFault } from './query-field.tsx';
import styles from './timeline.module.css';

const Lanes = onDemand('The list of watches', () => import('./lanes.tsx'));

export function Watches({ hidden, ...props }: WatchesProps & { hidden: boolean }) {
  const watches = useProbes((probes) => probes.watches);
  return (
    <GrowingBody count={watches.length} hidden={hidden} className={styles.lanes}>
      {watches.length > 0 && <Lanes key={watches.map(keyOf).join()} watches={watches} {...props} />}
      <div className={styles.footer}>
        <CountForm />
        {watches.length === 0 && <span>or choose “Watch” in the menu of any field, to plot it here over time.</span>}
      </div>
    </GrowingBody>
  );
}

function CountForm() {
  const [query, setQuery] = useState<string>();
  const fault = useQueryFault(query);
  function submit() {
    if (fault) return;
    addWatch({ query: query!.trim() });
    setQuery(undefined);
  }
  const trigger = (
    <Button variant="ghost" icon={Plus}>
      Count a query
    </Button>
  );
  return (
    <Popover
      label="Count a query"
      trigger={trigger}
      className={styles.roomy}
      open={query !== undefined}
      onOpenChange={(open) => setQuery(open ? '' : undefined)}
    >
      <form
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <span>Count</span>
        <QueryField label="Query to count" value={query ?? ''} fault={fault} onChange={setQuery} />
        <Button type="submit" variant="primary" disabled={fault !== undefined}>
          Watch
        </Button>
      </form>
    </Popover>
  );
}
