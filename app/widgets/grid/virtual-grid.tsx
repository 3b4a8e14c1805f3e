import { TriangleAlert } from 'lucide-react';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useState,
} from 'react';
import { classNames } from '../base/class-names.ts';
import { ContextMenu } from '../base/menu.tsx';
import { useClipboardEvent } from '../base/use-clipboard-event.ts';
import { ROW_HEIGHT } from '../tree/use-visible-rows.ts';
import { CellEditor, type Typing } from './cell-editor.tsx';
import { GridHeader } from './grid-header.tsx';
import type { GridCell, GridColumn, GridEditing, GridSort } from './grid-model.ts';
import {
  type GridRange,
  isInRange,
  rangeBetween,
  type CellAddress,
  spotAfter,
  spotBeside,
  within,
} from './grid-range.ts';
import styles from './grid.module.css';
import { HEADER_HEIGHT, useGridWindow } from './use-grid-window.ts';

interface VirtualGridProps {
  label: string;
  /** At least one. The first names the rows, and stays in view. */
  columns: readonly GridColumn[];
  rows: number;
  /** Undefined for a row that has not arrived. */
  cellAt(spot: CellAddress): GridCell | undefined;
  /** Asks for the rows that are in view, where `cellAt` does not know them all. */
  onWindow?(first: number, count: number): void;
  /** The user has moved the cursor to another row. */
  onRow?(row: number): void;
  /** A click or Enter, in a grid that is not for editing. */
  onOpen?(row: number): void;
  /** Marks the rows that stand for what is selected elsewhere. */
  isCurrent?(row: number): boolean;
  /** A row to bring into view, whenever it is another. */
  reveal?: number;
  sort?: GridSort;
  onSort?(column: GridColumn): void;
  /** Gives the text for the clipboard. */
  onCopy?(range: GridRange): string;
  editing?: GridEditing;
  menu?(range: GridRange): ReactNode;
}

const CORNER: CellAddress = { row: 0, column: 0 };

/** A table that draws only the cells in view, and is worked like a spreadsheet. */
export function VirtualGrid(props: VirtualGridProps) {
  const { label, columns, rows, cellAt, onWindow, onRow, onOpen, isCurrent, reveal } = props;
  const { sort, onSort, onCopy, editing, menu } = props;
  const { scroller, first, count, page, drawn, firstClear, leftOf, onScroll, scrollTo, scrollToRow } =
    useGridWindow(columns);
  const [ends, setEnds] = useState({ cursor: CORNER, reach: CORNER });
  const [typing, setTyping] = useState<Typing & { readonly spot: CellAddress; readonly range: GridRange }>();
  const id = useId();
  const size = { rows, columns: columns.length };
  const cursor = within(size, ends.cursor);
  const reach = within(size, ends.reach);
  const range = rangeBetween(cursor, reach);

  useEffect(() => onWindow?.(first, count), [onWindow, first, count]);
  const bringIn = useEffectEvent(scrollToRow);
  useEffect(() => {
    if (reveal !== undefined) bringIn(reveal);
  }, [reveal]);

  const copy = (data: DataTransfer) => rows > 0 && onCopy && data.setData('text/plain', onCopy(range));
  useClipboardEvent('copy', scroller, copy);
  useClipboardEvent('cut', scroller, (data) => {
    copy(data);
    editing?.onClear(range);
  });
  useClipboardEvent('paste', scroller, (data) => editing?.onPaste(range, data.getData('text/plain')));

  function go(spot: CellAddress | undefined, extend = false) {
    if (!spot) return;
    setEnds({ cursor: extend ? cursor : spot, reach: spot });
    scrollTo(spot);
    if (!extend) onRow?.(spot.row);
  }

  function type(character?: string) {
    if (!editing) return;
    scrollTo(cursor);
    setTyping({
      spot: cursor,
      range,
      text: character ?? cellAt(cursor)?.text ?? '',
      replaces: character !== undefined,
    });
  }

  function onTyped(event?: KeyboardEvent) {
    setTyping(undefined);
    if (!event) return;
    scroller.current!.focus();
    const key = event.key === 'Enter' ? (event.shiftKey ? 'ArrowUp' : 'ArrowDown') : event.key;
    go(key === 'Tab' ? spotBeside(cursor, size, event.shiftKey) : spotAfter(key, cursor, size, page, false));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget || rows === 0) return;
    const { key, shiftKey, altKey } = event;
    // Tab goes from cell to cell only where there is something to fill in.
    if (key === 'Tab' && !editing) return;
    const command = (event.ctrlKey || event.metaKey) && !altKey;
    const next =
      key === 'Tab'
        ? spotBeside(cursor, size, shiftKey)
        : spotAfter(key, shiftKey ? reach : cursor, size, page, command);
    if (altKey && key === 'ArrowDown') onSort?.(columns[cursor.column]!);
    else if (next) go(next, shiftKey && key !== 'Tab');
    else if (command && key === 'a') setEnds({ cursor: CORNER, reach: { row: Infinity, column: Infinity } });
    else if (command && key === 'd' && editing) editing.onFill(range);
    else if (command) return;
    else if (key === 'Escape' && range.top === range.bottom && range.left === range.right) scroller.current!.blur();
    else if (key === 'Escape') go(cursor);
    else if (key === 'Enter' && onOpen) onOpen(cursor.row);
    else if (key === 'Enter' || key === 'F2') type();
    else if (key === 'Delete' || key === 'Backspace') editing?.onClear(range);
    else if (key === ' ') {
      if (!editing?.onSwitch(range, cursor)) type();
    } else if ([...key].length === 1 && editing) type(key);
    else return;
    event.preventDefault();
  }

  function onPress(event: PointerEvent, spot: CellAddress) {
    if (event.button === 0 || !isInRange(range, spot)) go(spot, event.shiftKey);
  }

  function drawCell(spot: CellAddress, left: number) {
    const { key, width, numeric, group } = columns[spot.column]!;
    const cell = cellAt(spot);
    const atCursor = spot.row === cursor.row && spot.column === cursor.column;
    const leads = group !== columns[spot.column - 1]?.group;
    return (
      <div
        key={key}
        id={atCursor ? id : undefined}
        role={spot.column === 0 ? 'rowheader' : 'gridcell'}
        aria-colindex={spot.column + 1}
        aria-selected={isInRange(range, spot)}
        title={cell?.hint}
        data-tone={cell?.tone}
        className={classNames(styles.cell, numeric && styles.numeric, leads && styles.leads, atCursor && styles.cursor)}
        style={{ left, width }}
        onPointerDown={(event) => onPress(event, spot)}
        onPointerEnter={({ buttons }) => buttons === 1 && document.activeElement === scroller.current && go(spot, true)}
        onClick={({ shiftKey }) => shiftKey || onOpen?.(spot.row)}
        onDoubleClick={() => editing?.onSwitch(range, spot) || type()}
      >
        {cell?.tone === 'problem' ? <TriangleAlert aria-hidden /> : cell?.mark}
        <span>{cell?.text}</span>
      </div>
    );
  }

  const drawnRows = Array.from({ length: Math.max(0, Math.min(count, rows - first)) }, (_, offset) => first + offset);
  const cursorDrawn = drawnRows.includes(cursor.row) && drawn.some(({ index }) => index === cursor.column);
  const typed = typing && columns[typing.spot.column];
  const grid = (
    <div
      ref={scroller}
      role="grid"
      aria-label={label}
      aria-rowcount={rows + 1}
      aria-colcount={columns.length}
      aria-multiselectable
      aria-readonly={!editing}
      aria-activedescendant={cursorDrawn ? id : undefined}
      tabIndex={0}
      className={styles.grid}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
    >
      <div
        role="none"
        className={styles.sheet}
        style={{ width: leftOf(columns.length), height: HEADER_HEIGHT + rows * ROW_HEIGHT }}
      >
        <GridHeader
          columns={columns}
          drawn={drawn}
          firstClear={firstClear}
          sort={sort}
          onSort={onSort}
          onMenu={(column) => menu && setEnds({ cursor: { ...cursor, column }, reach: { ...cursor, column } })}
        />
        {drawnRows.map((row) => (
          <div
            key={row}
            role="row"
            aria-rowindex={row + 2}
            aria-current={isCurrent?.(row) || undefined}
            className={styles.row}
            style={{ top: HEADER_HEIGHT + row * ROW_HEIGHT }}
          >
            {drawn.map(({ index, start }) => drawCell({ row, column: index }, start))}
          </div>
        ))}
        {typed && editing && (
          <CellEditor
            key={`${typing.spot.row} ${typed.key}`}
            {...typing}
            label={`${typed.key} of ${cellAt({ ...typing.spot, column: 0 })?.text}`}
            choices={typed.choices}
            style={{
              top: HEADER_HEIGHT + typing.spot.row * ROW_HEIGHT,
              left: leftOf(typing.spot.column),
              width: typed.width,
            }}
            onCommit={(text) => editing.onType(typing.spot, text, typing.range)}
            onDone={onTyped}
          />
        )}
      </div>
    </div>
  );
  return menu ? <ContextMenu items={menu(range)}>{grid}</ContextMenu> : grid;
}
