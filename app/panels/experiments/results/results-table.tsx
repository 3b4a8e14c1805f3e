import { useMemo, useState } from 'react';
import type { Json } from '../../../../engine/core/json.ts';
import { numberIn, shortened } from '../../../../engine/experiments/plot/figures.ts';
import type { RunRow, Sweep } from '../../../../engine/experiments/sweep.ts';
import { typedText } from '../../../../engine/experiments/values.ts';
import { guardText } from '../../../../engine/interchange/table/cell-text.ts';
import { writeClipboard } from '../../../../engine/interchange/table/rows.ts';
import type { GridCell, GridColumn, GridSort } from '../../../widgets/grid/grid-model.ts';
import type { CellAddress, GridRange } from '../../../widgets/grid/grid-range.ts';
import { VirtualGrid } from '../../../widgets/grid/virtual-grid.tsx';
import { widthFor } from '../../../widgets/values/field-cells.tsx';
import { RunItems } from './chosen-run.tsx';
import type { Choosing } from './look.ts';

interface Column extends GridColumn {
  valueIn(row: RunRow): Json;
}

function columnsOf({ variables, measures }: Sweep, hasFailures: boolean): Column[] {
  const column = (title: string, group: string | undefined, valueIn: Column['valueIn']): Column => {
    return { key: `${group} ${title}`, title, group, hint: title, width: widthFor(76, title), numeric: true, valueIn };
  };
  const error = { ...column('Error', undefined, ({ error }) => error ?? null), width: 480, numeric: false };
  return [
    column('Run', undefined, ({ run }) => run),
    ...variables.map(({ target }) => column(target, 'Varied', ({ set }) => set[target]!)),
    column('Seed', 'Varied', ({ seed }) => seed),
    ...measures.map((text) => column(text, 'Measured', (row) => row.measures[text]!)),
    column('Ticks', 'Measured', ({ ticks }) => ticks),
    ...(hasFailures ? [error] : []),
  ];
}

const textOf = (value: Json) => (value === null ? '' : typeof value === 'string' ? value : typedText(value));

/** Runs with no value come last either way. */
function sorted(rows: readonly RunRow[], { valueIn }: Column, descending: boolean): RunRow[] {
  const keyed = rows.map((row) => ({ row, key: numberIn(valueIn(row)) ?? textOf(valueIn(row)) }));
  const kindOf = (key: number | string) => (typeof key === 'number' ? 0 : key === '' ? 2 : 1);
  const sign = descending ? -1 : 1;
  keyed.sort((a, b) => kindOf(a.key) - kindOf(b.key) || sign * (Number(a.key > b.key) - Number(a.key < b.key)));
  return keyed.map(({ row }) => row);
}

/** A click on a column's heading sorts up, then down, then not at all. */
function nextSort(sort: GridSort | undefined, key: string): GridSort | undefined {
  if (sort?.key !== key) return { key, descending: false };
  return sort.descending ? undefined : { key, descending: true };
}

export function ResultsTable({ results, chosen, onChoose }: Choosing) {
  const { sweep, failures } = results;
  const [sort, setSort] = useState<GridSort>();
  const hasFailures = failures.size > 0;
  const columns = useMemo(() => columnsOf(sweep, hasFailures), [sweep, hasFailures]);
  const rows = useMemo(() => {
    const column = columns.find(({ key }) => key === sort?.key);
    return column ? sorted(results.rows, column, sort!.descending) : results.rows;
  }, [results.rows, columns, sort]);
  const current = chosen ? rows.indexOf(chosen) : -1;
  const choose = (index: number, opens: boolean) => onChoose(rows[index]!, [rows[index]!], opens);

  function cellAt({ row, column }: CellAddress): GridCell {
    const { error } = rows[row]!;
    const { valueIn, group } = columns[column]!;
    const value = valueIn(rows[row]!);
    const text = textOf(group === 'Measured' ? shortened(value) : value);
    return { text, hint: error ?? textOf(value), tone: error && column === 0 ? 'problem' : undefined };
  }

  function copy({ top, bottom, left, right }: GridRange): string {
    const cell = (value: Json) => (numberIn(value) === undefined ? guardText(textOf(value)) : textOf(value));
    const line = (row: RunRow) => columns.slice(left, right + 1).map(({ valueIn }) => cell(valueIn(row)));
    return writeClipboard(rows.slice(top, bottom + 1).map(line));
  }

  return (
    <VirtualGrid
      label="Runs"
      columns={columns}
      rows={rows.length}
      cellAt={cellAt}
      onRow={(index) => choose(index, false)}
      onOpen={(index) => choose(index, true)}
      isCurrent={(index) => index === current}
      reveal={current < 0 || sort ? undefined : current}
      sort={sort}
      onSort={({ key }) => setSort(nextSort(sort, key))}
      onCopy={copy}
      menu={() => <RunItems results={results} row={chosen} />}
    />
  );
}
