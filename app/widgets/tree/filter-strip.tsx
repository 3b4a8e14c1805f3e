import type { KeyboardEvent, ReactNode, RefObject } from 'react';
import { looksLikeQuery } from '../../../engine/debug/query/is-query.ts';
import type { TextFault } from '../../../engine/protocol/world-shapes.ts';
import { FilterInput } from '../base/inputs.tsx';
import { Strip } from '../base/panel.tsx';
import { QueryInput } from '../query/query-input.tsx';
import type { TreeHandle } from './virtual-tree.tsx';

interface FilterStripProps {
  label: string;
  value: string;
  onChange(value: string): void;
  tree: RefObject<TreeHandle | null>;
  /** Given at all, the filter takes queries too. */
  query?: { readonly fault?: TextFault };
  children: ReactNode;
}

/** The filter and the buttons above a tree. The down arrow and Enter lead from the filter into the tree. */
export function FilterStrip({ tree, query, children, ...filter }: FilterStripProps) {
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') filter.onChange('');
    if (event.key !== 'ArrowDown' && (event.key !== 'Enter' || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    tree.current?.enter();
  }
  return (
    <Strip>
      {query ? (
        <QueryInput
          {...filter}
          {...query}
          placeholder="Filter or query"
          filter={looksLikeQuery}
          onKeyDown={onKeyDown}
        />
      ) : (
        <FilterInput {...filter} onKeyDown={onKeyDown} />
      )}
      {children}
    </Strip>
  );
}
