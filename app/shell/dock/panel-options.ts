import { type PanelId, PANELS } from '../../state/ui/panels.ts';

/** What the dock is told of a panel, wherever it is put. */
export function panelOptions(id: PanelId) {
  return { id, component: id, title: PANELS[id].title, minimumWidth: 200, minimumHeight: 80 };
}
