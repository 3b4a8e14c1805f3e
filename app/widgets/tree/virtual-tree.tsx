import { Copy, Pencil, Trash2 } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactNode, type Ref, useEffect, useEffectEvent, useId } from 'react';
import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { Refusal } from '../../state/project/project.ts';
import { ContextMenu, MenuItem, MenuSeparator } from '../base/menu.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { moveFor, type TreeItem, type TreeWindow } from './tree-item.ts';
import { TreeRow } from './tree-row.tsx';
import styles from './tree.module.css';
import { type Moving, useRowDrag } from './use-row-drag.ts';
import { ROW_HEIGHT, useVisibleRows } from './use-visible-rows.ts';

export interface TreeHandle {
  /** Takes the focus, and chooses the first row. */
  enter(): void;
  rename(key: string): void;
}

/** What a tree needs for several of its rows to be selected at once. */
export interface Several<Item> {
  readonly keys: ReadonlySet<string>;
  onToggle(item: Item): void;
  /** Selects the rows from the index `anchor` to `index`, which may lie either way from it. */
  onRange(anchor: number, index: number): void;
}

interface VirtualTreeProps<Item extends TreeItem> extends TreeWindow<Item> {
  ref?: Ref<TreeHandle>;
  label: string;
  /** Leaves room for thumbnails as the rows' icons. */
  pictured?: boolean;
  selected: string | undefined;
  /** Where the selected row stands. The tree scrolls there whenever this changes. */
  selectedIndex: number | undefined;
  /** Asks for the rows that are in view, where `items` are not all of them. */
  onWindow?(first: number, count: number): void;
  onSelect(item: Item | undefined): void;
  onToggle(item: Item): void;
  onRename(item: Item, name: string): Refusal;
  onDuplicate?(item: Item): void;
  onDelete?(item: Item): void;
  several?: Several<Item>;
  moving?: Moving<Item>;
  /** Hears each key first, and may prevent what the tree would do. */
  onKeyDown?(event: KeyboardEvent): void;
  /** Items for the top of the context menu. */
  menu?(item: Item | undefined): ReactNode;
  /** Items for its end, after Rename. */
  menuEnd?(item: Item | undefined): ReactNode;
  /** Shown over a tree with no rows. */
  children?: ReactNode;
}

/** A tree that draws only the rows in view. The selection follows the keyboard's cursor. */
export function VirtualTree<Item extends TreeItem>(props: VirtualTreeProps<Item>) {
  const { ref, label, total, items, selected, selectedIndex, onWindow, onSelect, onToggle, onDuplicate } = props;
  const { onDelete, several } = props;
  const { scroller, first, count, page, onScroll, scrollTo } = useVisibleRows();
  /** With no key, the cursor is on a row that has not arrived yet, and `left` was selected as it went there. */
  const [cursor, setCursor] = useState<{ index: number; key?: string; ranged?: boolean; left?: string }>();
  /** Where a range starts. While `held`, the selection is the tree's own doing, and does not lead the cursor. */
  const anchor = useRef({ index: 0, held: false });
  const { rowProps, endProps } = useRowDrag(props.moving);
  const [renaming, setRenaming] = useState<string>();
  const id = useId();

  const isSelected = ({ key }: Item) => several?.keys.has(key) ?? key === selected;
  const itemAt = (index: number): Item | undefined => items[index - props.first];
  const found = items.findIndex(({ key }) => key === cursor?.key);
  const index = found >= 0 ? props.first + found : Math.min(cursor?.index ?? -1, total - 1);
  const current = found >= 0 ? items[found] : undefined;
  const changeable = current && isSelected(current) && !current.fixed ? current : undefined;

  function choose(target: number, how: 'only' | 'range' | 'toggle' | 'look' = 'only') {
    const item = itemAt(target);
    const ranged = several !== undefined && how === 'range';
    setCursor({ index: target, key: item?.key, ranged, left: item ? undefined : selected });
    scrollTo(target);
    anchor.current = { index: ranged ? anchor.current.index : target, held: several !== undefined && how !== 'only' };
    if (ranged) several.onRange(anchor.current.index, target);
    else if (!item || item.group || (several && how === 'look')) return;
    else if (several && how === 'toggle') several.onToggle(item);
    else onSelect(item);
  }

  function onRowClick({ shiftKey, ctrlKey, metaKey }: MouseEvent, item: Item, at: number) {
    choose(at, shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only');
    if (item.group && !shiftKey) onToggle(item);
  }

  useEffect(() => onWindow?.(first, count), [onWindow, first, count]);

  const arrived = cursor !== undefined && cursor.key === undefined && itemAt(cursor.index) !== undefined;
  const chooseArrived = useEffectEvent(() =>
    choose(index, cursor?.ranged ? 'range' : anchor.current.held ? 'look' : 'only'),
  );
  useEffect(() => {
    if (arrived) chooseArrived();
  }, [arrived]);

  const selectedInTree = selectedIndex !== undefined && selectedIndex < total;
  // The place of a row may become known only after the user has moved on from it.
  const isLeft = useEffectEvent(() => cursor?.left === selected);
  useLayoutEffect(() => {
    if (!selectedInTree || anchor.current.held || isLeft()) return;
    anchor.current.index = selectedIndex;
    setCursor({ index: selectedIndex, key: selected });
    scrollTo(selectedIndex);
    // `page` is here so that a tree which gets shorter keeps the selected row in view.
  }, [selected, selectedIndex, selectedInTree, scrollTo, page]);

  /** A menu that asks for this holds on to the focus until it has closed. */
  const renameSoon = (key: string) => void setTimeout(setRenaming, 0, key);

  useImperativeHandle(ref, () => ({
    enter: () => {
      scroller.current?.focus();
      choose(0);
    },
    rename: renameSoon,
  }));

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    props.onKeyDown?.(event);
    if (event.nativeEvent.defaultPrevented) anchor.current.held = false;
    if (event.nativeEvent.defaultPrevented || total === 0) return;
    const { key } = event;
    const command = event.ctrlKey || event.metaKey;
    // The row that follows a deleted one has taken its index.
    const from = key === 'ArrowDown' && !current && itemAt(index) ? index - 1 : index;
    const move = command && !several ? undefined : moveFor(key, from, current, total, page);
    if (typeof move === 'number') choose(move, event.shiftKey ? 'range' : command ? 'look' : 'only');
    else if (move === 'toggle' || (!command && (key === ' ' || key === 'Enter') && current?.group)) onToggle(current!);
    else if (key === 'Escape') onSelect(undefined);
    else if (key === ' ' && index >= 0) choose(index, command ? 'toggle' : 'only');
    else if (changeable && (key === 'F2' || (key === 'Enter' && !command))) setRenaming(changeable.key);
    else if (changeable && onDelete && (key === 'Delete' || key === 'Backspace')) onDelete(changeable);
    else if (changeable && onDuplicate && command && key.toLowerCase() === 'd') onDuplicate(changeable);
    else return;
    event.preventDefault();
  }

  const renameInput = (item: Item) => (
    <DraftInput
      autoFocus
      label={`Rename ${item.label}`}
      className={styles.rename}
      value={item.name ?? item.label}
      onCommit={(name) => props.onRename(item, name)}
      onDone={(how) => {
        setRenaming(undefined);
        if (how === 'key') scroller.current?.focus();
      }}
    />
  );

  const extraItems = props.menu?.(current);
  const menu = (
    <>
      {extraItems}
      {extraItems && <MenuSeparator />}
      <MenuItem icon={Pencil} shortcut="F2" disabled={!changeable} onSelect={() => renameSoon(changeable!.key)}>
        Rename
      </MenuItem>
      {onDuplicate && (
        <MenuItem icon={Copy} shortcut="Ctrl+D" disabled={!changeable} onSelect={() => onDuplicate(changeable!)}>
          Duplicate
        </MenuItem>
      )}
      {onDelete && (
        <MenuItem icon={Trash2} shortcut="Del" danger disabled={!changeable} onSelect={() => onDelete(changeable!)}>
          Delete
        </MenuItem>
      )}
      {props.menuEnd?.(current)}
    </>
  );

  const start = Math.max(first, props.first);
  const drawn = items.slice(start - props.first, Math.max(0, first + count - props.first));
  return (
    <div className={styles.frame} data-pictured={props.pictured}>
      <ContextMenu items={menu}>
        <div
          ref={scroller}
          role="tree"
          aria-label={label}
          aria-activedescendant={current && drawn.includes(current) ? `${id}-${index}` : undefined}
          aria-multiselectable={several && true}
          tabIndex={0}
          onBlur={() => (anchor.current.held = false)}
          {...endProps}
          className={styles.tree}
          onScroll={onScroll}
          onKeyDown={onKeyDown}
          onClick={(event) => event.target === event.currentTarget && onSelect(undefined)}
        >
          <div role="none" className={styles.rows} style={{ height: total * ROW_HEIGHT }}>
            {drawn.map((item, offset) => (
              <TreeRow
                key={item.key}
                id={`${id}-${start + offset}`}
                item={item}
                index={start + offset}
                selected={isSelected(item)}
                atCursor={item === current}
                input={item.key === renaming && renameInput(item)}
                onClick={(event) => onRowClick(event, item, start + offset)}
                onContextMenu={() => choose(start + offset, isSelected(item) ? 'look' : 'only')}
                onToggle={() => onToggle(item)}
                onDoubleClick={() => item.group || item.fixed || setRenaming(item.key)}
                {...rowProps(item)}
              />
            ))}
          </div>
        </div>
      </ContextMenu>
      {total === 0 && <div className={styles.empty}>{props.children}</div>}
    </div>
  );
}
