import { Table2 } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { TableStatistics } from '../../../engine/core/statistics.ts';
import { useSelectedEntity } from '../../state/entities/selection.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Checkbox, FilterInput } from '../../widgets/base/inputs.tsx';
import { EmptyState, Panel, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { TraitChip } from '../../widgets/base/trait-chip.tsx';
import { bytesText } from '../../widgets/values/measures.ts';
import { useRowWindow, ValueGrid } from '../../widgets/values/value-grid.tsx';
import styles from './tables-panel.module.css';

const MOST_LISTED = 200;

export default function TablesPanel() {
  const ref = useSelectedEntity();
  const answer = useTopic('tables', { ref }, { calm: true });
  const [filter, setFilter] = useState('');
  const [showEmpty, setShowEmpty] = useState(false);
  // A table that was opened by hand stays open until the selected entity lies in another than it did then.
  const [chosen, setChosen] = useState<{ index: number; home?: number }>();
  if (!answer) return <Panel />;

  const { tables, bytes, place } = answer;
  if (tables.length === 0) {
    return (
      <EmptyState icon={Table2} title="No tables yet">
        Entities with the same traits are stored together in one. The first entity makes the first table.
      </EmptyState>
    );
  }
  const open = chosen && (!place || chosen.home === place.table) ? chosen.index : place?.table;
  const words = filter.toLowerCase().split(/[\s,]+/);
  const listed = [...tables.entries()].filter(
    ([index, { rows, traits }]) =>
      (showEmpty || rows > 0 || index === open) &&
      words.every((word) => word === '' || traits.some((trait) => trait.toLowerCase().includes(word))),
  );
  const empty = tables.filter(({ rows }) => rows === 0).length;
  return (
    <Panel>
      <Strip>
        <FilterInput
          label="Filter tables by trait"
          placeholder="Filter by trait"
          className={styles.filter}
          value={filter}
          onChange={setFilter}
        />
        {empty > 0 && (
          <Checkbox className={styles.note} checked={showEmpty} onChange={setShowEmpty}>
            Show {empty} empty
          </Checkbox>
        )}
        <Spacer />
        <span className={styles.note}>
          {counted(tables.length, 'table')}, {bytesText(bytes)}
        </span>
      </Strip>
      <div className={styles.halves}>
        <div role="group" aria-label="Archetypes" className={styles.list}>
          {listed
            .filter(([index], at) => at < MOST_LISTED || index === open)
            .map(([index, table]) => (
              <Archetype
                key={index}
                table={table}
                open={index === open}
                holds={index === place?.table ? `${ref} is row ${place.row}` : undefined}
                onOpen={() => setChosen({ index, home: place?.table })}
              />
            ))}
          {listed.length === 0 && <p>No table{filter ? ' has these traits' : ' has rows'}.</p>}
          {listed.length > MOST_LISTED && <p>{listed.length - MOST_LISTED} more. Filter to reach them.</p>}
        </div>
        {open === undefined ? (
          <EmptyState icon={Table2} title="Open a table">
            Entities with the same traits share one. Select an entity to follow its row.
          </EmptyState>
        ) : (
          <Rows key={open} index={open} reveal={open === place?.table ? place.row : undefined} />
        )}
      </div>
    </Panel>
  );
}

interface ArchetypeProps {
  table: TableStatistics;
  open: boolean;
  holds?: string;
  onOpen(): void;
}

function Archetype({ table: { traits, rows, capacity, bytes }, open, holds, onOpen }: ArchetypeProps) {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (open) button.current!.scrollIntoView({ block: 'nearest' });
  }, [open]);
  return (
    <button ref={button} type="button" aria-pressed={open} className={styles.table} onClick={onOpen}>
      <span className={styles.traits}>
        {traits.map((name) => (
          <TraitChip key={name} name={name} />
        ))}
        {traits.length === 0 && 'No traits'}
      </span>
      <span className={styles.figures}>
        <span className={styles.fill} aria-hidden>
          <span style={{ width: `${(100 * rows) / (capacity || 1)}%` }} />
        </span>
        <span>
          {rows.toLocaleString('en')} of {counted(capacity, 'row')}, {bytesText(bytes)}
        </span>
        {holds && <mark>{holds}</mark>}
      </span>
    </button>
  );
}

function Rows({ index, reveal }: { index: number; reveal?: number }) {
  const [rows, onWindow] = useRowWindow();
  const table = useTopic('tableRows', { table: index, ...rows }, { calm: true });
  return table && <ValueGrid label="Rows of the table" table={table} onWindow={onWindow} reveal={reveal} />;
}
