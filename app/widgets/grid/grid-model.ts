import type { ReactNode } from 'react';
import type { Refusal } from '../../state/project/project.ts';
import type { GridRange, CellAddress } from './grid-range.ts';

export interface GridColumn {
  readonly key: string;
  readonly title: string;
  /** Shown over the title, in `color`, once for each run of columns that share it. */
  readonly group?: string;
  readonly color?: string;
  readonly hint?: string;
  /** In CSS pixels. */
  readonly width: number;
  readonly numeric?: boolean;
  /** Offered while a cell is typed in. */
  readonly choices?: readonly string[];
}

export interface GridCell {
  readonly text: string;
  /** Shown before the text. */
  readonly mark?: ReactNode;
  readonly tone?: 'faint' | 'blank' | 'problem';
  readonly hint?: string;
}

export interface GridSort {
  readonly key: string;
  readonly descending: boolean;
}

/** What makes a grid one that can be changed. */
export interface GridEditing {
  /** `range` is what was selected when the typing began. */
  onType(spot: CellAddress, text: string, range: GridRange): Refusal;
  onClear(range: GridRange): void;
  onPaste(range: GridRange, text: string): void;
  /** Copies the range's first row into the rest. */
  onFill(range: GridRange): void;
  /** Returns false if the cell is not one that is on or off. */
  onSwitch(range: GridRange, spot: CellAddress): boolean;
}
