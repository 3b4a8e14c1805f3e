import { Highlighter, X } from 'lucide-react';
import { showPanel } from '../../state/ui/navigation.ts';
import { highlightedQuery, useQuery } from '../../state/debugger/query.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import styles from './viewport-panel.module.css';

/** Says why entities have rings, since the Query panel may be out of sight. */
export function MarkedQuery() {
  const query = useQuery(highlightedQuery);
  if (query === undefined) return null;
  return (
    <div role="group" aria-label="Marked matches" className={styles.marked}>
      <Highlighter aria-hidden />
      <LinkButton title={query} onClick={() => showPanel('query')}>
        <code>{query}</code>
      </LinkButton>
      <IconButton icon={X} label="Stop marking matches" onClick={() => useQuery.setState({ highlight: false })} />
    </div>
  );
}
