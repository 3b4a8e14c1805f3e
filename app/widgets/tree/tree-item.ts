import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export interface TreeItem {
  readonly key: string;
  readonly label: string;
  /** Shown in place of a label that repeats its parent's. */
  readonly shortLabel?: string;
  /** What renaming starts from, where that is not the label. */
  readonly name?: string;
  readonly depth: number;
  /** The index of the row above it in the tree. */
  readonly parent?: number;
  /** Undefined for a leaf. */
  readonly open?: boolean;
  /** A group only holds other rows: it is neither selected nor changed. */
  readonly group?: boolean;
  /** Cannot be renamed, duplicated or deleted. */
  readonly fixed?: boolean;
  readonly icon?: ReactNode;
  /** Muted, at the row's end. */
  readonly detail?: ReactNode;
  readonly faint?: boolean;
  /** Makes the row one that can be dragged, and says what it then carries. */
  readonly drag?: { readonly type: string; readonly data: string };
  /** Shown while they are on, or the pointer is over the row. They are for the pointer, so each needs a command too. */
  readonly switches?: readonly RowSwitch[];
}

export interface RowSwitch {
  readonly icon: LucideIcon;
  readonly on: boolean;
  readonly title: string;
  onClick(): void;
}

/** A run of a tree's rows, from the index `first`. The rest may not be known. */
export interface TreeWindow<Item extends TreeItem = TreeItem> {
  readonly total: number;
  readonly first: number;
  readonly items: readonly Item[];
}

/** Where a key moves the cursor from `index`: another index, 'toggle', or undefined for a key that is no move. */
export function moveFor(key: string, index: number, item: TreeItem | undefined, total: number, page: number) {
  const within = (target: number) => Math.max(0, Math.min(total - 1, target));
  switch (key) {
    case 'ArrowDown':
      return within(index + 1);
    case 'ArrowUp':
      return within(index - 1);
    case 'PageDown':
      return within(index + page);
    case 'PageUp':
      return within(index - page);
    case 'Home':
      return 0;
    case 'End':
      return within(total);
    case 'ArrowRight':
      return item?.open === false ? 'toggle' : within(item?.open ? index + 1 : index);
    case 'ArrowLeft':
      return item?.open ? 'toggle' : within(item?.parent ?? index);
    default:
      return undefined;
  }
}
