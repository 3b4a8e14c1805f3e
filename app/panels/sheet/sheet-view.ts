import { useMemo } from 'react';
import { useDocument } from '../../state/project/project.ts';
import type { Snapshot } from '../../state/project/snapshot.ts';
import { createStore } from '../../state/store.ts';
import type { GridSort } from '../../widgets/grid/grid-model.ts';
import { allRows, columnsOf, filterRows, type Sheet, type SheetKind, sortedNames, traitsIn } from './sheet-model.ts';

interface SheetView {
  readonly kind: SheetKind;
  readonly filter: string;
  /** Shows only this trait's fields, and the rows that have it. */
  readonly trait: string | undefined;
  /** The order is fixed when it is asked for, so that a row stays put while its value is changed. */
  readonly sort: (GridSort & { readonly ranks: ReadonlyMap<string, number> }) | undefined;
  /** What the last change left undone, and the project as it left it. */
  readonly undone?: { readonly faults: readonly string[]; readonly snapshot: Snapshot };
}

const FRESH: SheetView = { kind: 'config', filter: '', trait: undefined, sort: undefined, undone: undefined };

export const useSheetView = createStore('project', FRESH);

export function showKind(kind: SheetKind): void {
  useSheetView.setState({ ...FRESH, kind });
}

/** Ascending, then descending, then as in the file. */
export function cycleSort({ document, kind, columns }: Sheet, key: string): void {
  const { sort } = useSheetView.getState();
  const descending = sort?.key === key;
  if (descending && sort.descending) return useSheetView.setState({ sort: undefined });
  const names = sortedNames(
    document,
    allRows(document, kind),
    columns.find((column) => column.key === key)!,
    descending,
  );
  useSheetView.setState({ sort: { key, descending, ranks: new Map(names.map((name, rank) => [name, rank])) } });
}

/** `traits` are all that could be shown, and `total` counts the rows before filtering. */
export function useSheet(): Sheet & { readonly traits: readonly string[]; readonly total: number } {
  const document = useDocument();
  const { kind, filter, trait: wanted, sort } = useSheetView();
  return useMemo(() => {
    const all = allRows(document, kind);
    const traits = traitsIn(document, all);
    const trait = traits.find((name) => name === wanted);
    const kept = filterRows(document, all, filter, trait);
    const rankOf = (name: string) => sort!.ranks.get(name) ?? all.length;
    const rows = sort ? kept.toSorted((a, b) => rankOf(a.name) - rankOf(b.name)) : kept;
    const columns =
      trait === undefined
        ? columnsOf(document, kind, kept === all ? traits : traitsIn(document, kept), document.flags ?? [])
        : columnsOf(document, kind, [trait], []);
    return { document, kind, rows, columns, traits, total: all.length };
  }, [document, kind, filter, wanted, sort]);
}
