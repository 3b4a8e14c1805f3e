import { useVirtualizer } from '@tanstack/react-virtual';
import { Ban, CircleAlert, ScrollText, TriangleAlert } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef } from 'react';
import { formatFault } from '../../../engine/project/fault.ts';
import { clearLogs, useLogs } from '../../state/world/logs.ts';
import { createStore } from '../../state/store.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { CopyButton } from '../../widgets/base/copy-button.tsx';
import { FilterInput, Segmented } from '../../widgets/base/inputs.tsx';
import { EmptyState, Panel, PanelBody, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { FaultLink } from '../../widgets/base/place-link.tsx';
import { type ConsoleRow, consoleRows, filterRows, type LogLevel } from './console-rows.ts';
import styles from './console-panel.module.css';
import { useLineQuestion } from '../../state/debugger/line-question.ts';
import { fetched } from '../../widgets/base/fetched.tsx';

const ROW_HEIGHT = 23;

const LEVEL_OPTIONS = [
  { value: 'log', label: 'All' },
  { value: 'warn', label: 'Warnings' },
  { value: 'error', label: 'Errors' },
] as const;

const useFilter = createStore<{ text: string; least: LogLevel }>('app', { text: '', least: 'log' });

const LineLog = fetched(() => import('./line-log.tsx'));

export default function ConsolePanel() {
  const { question } = useLineQuestion();
  return question ? <LineLog key={question.file} question={question} /> : <Messages />;
}

function Messages() {
  const { entries } = useLogs();
  const faults = useFaults();
  const { text, least } = useFilter();
  const all = useMemo(() => consoleRows(entries, faults), [entries, faults]);
  const rows = useMemo(() => filterRows(all, least, text), [all, least, text]);

  return (
    <Panel>
      <Strip>
        <FilterInput
          className={styles.filter}
          label="Filter the console"
          value={text}
          onChange={(text) => useFilter.setState({ text })}
        />
        <Segmented
          label="Level"
          value={least}
          options={LEVEL_OPTIONS}
          onChange={(least) => useFilter.setState({ least })}
        />
        <Spacer />
        {rows.length < all.length && <span className={styles.quiet}>{all.length - rows.length} hidden</span>}
        <CopyButton label="Copy the console" text={() => rows.map(formatFault).join('\n')} />
        <IconButton icon={Ban} label="Clear the console" disabled={entries.length === 0} onClick={clearLogs} />
      </Strip>
      {rows.length > 0 ? (
        <Rows rows={rows} />
      ) : all.length > 0 ? (
        <EmptyState title="Nothing matches the filter" />
      ) : (
        <EmptyState icon={ScrollText} title="Nothing logged">
          Scripts’ logs and errors appear here.
        </EmptyState>
      )}
    </Panel>
  );
}

/** Follows the newest row, unless the user has scrolled away from it. */
function Rows({ rows }: { rows: readonly ConsoleRow[] }) {
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => rows[index]!.key,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    useFlushSync: false,
  });
  const height = list.getTotalSize();

  useLayoutEffect(() => {
    if (following.current) scroller.current!.scrollTop = height;
  }, [rows, height]);

  function onScroll() {
    const { scrollTop, scrollHeight, clientHeight } = scroller.current!;
    const atEnd = scrollHeight - scrollTop - clientHeight < ROW_HEIGHT / 2;
    if (atEnd || scrollTop < lastTop.current) following.current = atEnd;
    lastTop.current = scrollTop;
  }

  return (
    <PanelBody ref={scroller} role="log" aria-label="Messages" aria-live="off" tabIndex={0} onScroll={onScroll}>
      <ul className={styles.rows} style={{ height }}>
        {list.getVirtualItems().map(({ key, index, start }) => (
          <li
            key={key}
            ref={list.measureElement}
            data-index={index}
            data-level={rows[index]!.level}
            style={{ top: start }}
          >
            <Row row={rows[index]!} />
          </li>
        ))}
      </ul>
    </PanelBody>
  );
}

function Row({ row }: { row: ConsoleRow }) {
  return (
    <>
      <span className={styles.icon}>
        {row.level === 'warn' && <TriangleAlert role="img" aria-label="Warning" />}
        {row.level === 'error' && <CircleAlert role="img" aria-label="Error" />}
      </span>
      {row.times > 1 && <span className={styles.times}>×{row.times}</span>}
      <code className={styles.message}>{row.message}</code>
      <FaultLink fault={row} />
      {row.tick !== undefined && <span className={styles.quiet}>tick {row.tick}</span>}
    </>
  );
}
