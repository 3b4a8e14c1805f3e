import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect } from 'react';
import { ROW_HEIGHT, useVisibleRows } from '../tree/use-visible-rows.ts';
import type { GridColumn } from './grid-model.ts';
import type { CellAddress } from './grid-range.ts';

export const HEADER_HEIGHT = 40;

const clamp = (now: number, least: number, most: number) => Math.min(most, Math.max(least, now));

/** Which rows and columns of a grid to draw. The first column is always among them. */
export function useGridWindow(columns: readonly GridColumn[]) {
  const { scroller, first, count, page, onScroll } = useVisibleRows();
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => columns[index]!.width,
    overscan: 2,
    useFlushSync: false,
  });
  const widths = columns.map(({ width }) => width).join();
  useEffect(() => across.measure(), [across, widths]);
  const scrolled = across.getVirtualItems().filter(({ index }) => index > 0 && index < columns.length);
  const leftOf = (column: number) => columns.slice(0, column).reduce((sum, { width }) => sum + width, 0);

  function scrollToRow(row: number) {
    const element = scroller.current!;
    const top = row * ROW_HEIGHT;
    element.scrollTop = clamp(element.scrollTop, top + ROW_HEIGHT + HEADER_HEIGHT - element.clientHeight, top);
    onScroll();
  }

  function scrollTo({ row, column }: CellAddress) {
    const element = scroller.current!;
    const left = leftOf(column);
    const least = left + columns[column]!.width - element.clientWidth;
    element.scrollLeft = column === 0 ? 0 : clamp(element.scrollLeft, least, left - columns[0]!.width);
    scrollToRow(row);
  }

  return {
    scroller,
    first,
    count,
    page: Math.max(1, page - 2),
    drawn: [{ index: 0, start: 0 }, ...scrolled],
    /** The first column whose heading is clear of the one that stays in view. */
    firstClear: scrolled.find(({ start }) => start + 4 >= (across.scrollOffset ?? 0) + columns[0]!.width)?.index,
    leftOf,
    onScroll,
    scrollTo,
    scrollToRow,
  };
}
