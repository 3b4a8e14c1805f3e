import { useEffect, useEffectEvent } from 'react';
import type { TreeView } from '../../../engine/protocol/world-shapes.ts';
import { createStore } from '../../state/store.ts';

/** A store for how one tree is shown. It outlives its panel, and starts afresh with each project. */
export function createTreeView() {
  const fresh: TreeView = { filter: '', toggled: [] };
  const useView = createStore('project', fresh);
  return {
    useView,
    /** Drops the filter and opens all when a row that they hide becomes selected. */
    useUncover(selected: string | undefined, shown: boolean) {
      const uncover = useEffectEvent(() => shown || useView.setState(fresh));
      useEffect(() => {
        if (selected !== undefined) uncover();
      }, [selected]);
    },
    setFilter: (filter: string) => useView.setState({ filter }),
    toggle: ({ key }: { key: string }) =>
      useView.setState(({ toggled }) => ({
        toggled: toggled.includes(key) ? toggled.filter((other) => other !== key) : [...toggled, key],
      })),
  };
}
