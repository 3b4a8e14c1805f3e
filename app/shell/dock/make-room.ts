import type { DockviewApi } from 'dockview-react';
import type { PanelId } from '../../state/ui/panels.ts';

/** It takes at most half the window. The old height comes back, unless the user has set another meanwhile. */
export function makeRoom(dock: DockviewApi, id: PanelId, wanted: number): () => void {
  const group = dock.getPanel(id)?.group;
  const before = group?.height ?? Infinity;
  const height = Math.min(wanted, Math.round(dock.height / 2));
  if (before < height) group!.api.setSize({ height });
  const given = group?.height;
  return () => {
    if (before < height && group?.height === given && dock.groups.includes(group!))
      group!.api.setSize({ height: before });
  };
}
