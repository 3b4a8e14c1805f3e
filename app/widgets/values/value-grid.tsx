import { useCallback, useState } from 'react';
import { guardText } from '../../../engine/interchange/table/cell-text.ts';
import { writeClipboard } from '../../../engine/interchange/table/rows.ts';
import type { MatchesRequest, ValueTable, Window } from '../../../engine/protocol/world-shapes.ts';
import { notify } from '../../state/ui/notices.ts';
import { selectEntities, useSelectedEntities } from '../../state/entities/selection.ts';
import { type GridRange, mapRange, type CellAddress } from '../grid/grid-range.ts';
import { VirtualGrid } from '../grid/virtual-grid.tsx';
import { CONFIG, ENTITY, FLAGS, gridCell, gridColumns } from './value-cells.tsx';

/** The rows to ask the world for, and what a ValueGrid calls as it scrolls. */
export function useRowWindow() {
  const [rows, setRows] = useState<Window>({ first: 0, count: 64 });
  return [rows, useCallback((first: number, count: number) => setRows({ first, count }), [])] as const;
}

interface ValueGridProps {
  label: string;
  table: ValueTable;
  onWindow(first: number, count: number): void;
  /** A row to keep in view. */
  reveal?: number;
  sort?: MatchesRequest['sort'];
  onSort?(sort: MatchesRequest['sort']): void;
}

/** Live entities and their fields. A row selects its entity, and the rows of selected entities are marked. */
export function ValueGrid({ label, table, onWindow, reveal, sort, onSort }: ValueGridProps) {
  const selected = new Set(useSelectedEntities());
  const rowAt = (row: number) => table.rows[row - table.first];
  const sortKey = sort && (sort.path ?? ENTITY);

  function cellAt({ row, column }: CellAddress) {
    const found = rowAt(row);
    return found && gridCell(table.columns, found, column);
  }

  function exactText(spot: CellAddress) {
    const cell = cellAt(spot);
    const text = cell?.hint ?? cell?.text ?? '';
    return Number.isFinite(Number(text)) ? text : guardText(text);
  }

  /** The page has only the rows near those in view. */
  function copy(range: GridRange) {
    const top = Math.max(range.top, table.first);
    const bottom = Math.min(range.bottom, table.first + table.rows.length - 1);
    if (bottom - top < range.bottom - range.top) {
      const text = `Only rows ${top + 1} to ${bottom + 1} were copied. “Export matches” in the Query panel gives any number.`;
      notify({ kind: 'info', text });
    }
    return writeClipboard(mapRange({ ...range, top, bottom }, exactText));
  }

  /** Ascending, descending, and then the world's own order. */
  function sortBy(key: string) {
    if (key === CONFIG || key === FLAGS) return;
    const again = key === sortKey;
    onSort?.(again && sort?.descending ? undefined : { path: key === ENTITY ? undefined : key, descending: again });
  }

  return (
    <VirtualGrid
      label={label}
      columns={gridColumns(table.columns)}
      rows={table.total}
      cellAt={cellAt}
      onWindow={onWindow}
      onRow={(row) => rowAt(row) && selectEntities([rowAt(row)!.ref])}
      isCurrent={(row) => selected.has(rowAt(row)?.ref ?? '')}
      reveal={reveal}
      sort={sort && { key: sortKey!, descending: sort.descending }}
      onSort={onSort && (({ key }) => sortBy(key))}
      onCopy={copy}
    />
  );
}
