import { ArrowDown, ArrowUp } from 'lucide-react';
import { classNames } from '../base/class-names.ts';
import type { GridColumn, GridSort } from './grid-model.ts';
import styles from './grid.module.css';
import { HEADER_HEIGHT } from './use-grid-window.ts';

interface GridHeaderProps {
  columns: readonly GridColumn[];
  drawn: readonly { index: number; start: number }[];
  firstClear?: number;
  sort?: GridSort;
  onSort?(column: GridColumn): void;
  /** The grid's menu is about to open over this column's heading. */
  onMenu(column: number): void;
}

export function GridHeader({ columns, drawn, firstClear, sort, onSort, onMenu }: GridHeaderProps) {
  return (
    <div role="row" aria-rowindex={1} className={styles.header} style={{ height: HEADER_HEIGHT }}>
      {drawn.map(({ index, start }) => {
        const column = columns[index]!;
        const { key, group, title, color, width, hint, numeric } = column;
        const sorted = sort?.key === key ? (sort.descending ? 'descending' : 'ascending') : undefined;
        const leads = group !== columns[index - 1]?.group;
        return (
          <div
            key={key}
            role="columnheader"
            aria-colindex={index + 1}
            aria-sort={sorted}
            title={hint}
            className={classNames(styles.heading, leads && styles.leads, numeric && styles.numeric)}
            style={{ left: start, width }}
            onContextMenu={() => onMenu(index)}
            onClick={onSort && (() => onSort(column))}
          >
            <small style={{ color }} data-shown={leads || index === firstClear}>
              {group}
            </small>{' '}
            <span>
              <span>{title}</span>
              {sorted && (sorted === 'ascending' ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
            </span>
          </div>
        );
      })}
    </div>
  );
}
