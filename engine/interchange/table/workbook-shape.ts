export interface SheetCell {
  readonly row: number;
  readonly column: number;
  /** As a CSV file would hold it, with a decimal point. */
  readonly text: string;
  readonly kind: 'text' | 'number' | 'date' | 'error' | 'uncalculated';
}

export interface Worksheet {
  /** Those that hold anything. */
  readonly cells: readonly SheetCell[];
  /** The ranges of merged cells. Rows and columns count from 1. */
  readonly merged: readonly Record<'top' | 'left' | 'bottom' | 'right', number>[];
}

export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean }[];
  sheet(name: string): Worksheet;
}

/** It and its workbook throw a UsageError for a file that cannot be read. */
export type OpenWorkbook = (bytes: Uint8Array) => Workbook;
