import type { AddPanelPositionOptions, DockviewApi, IDockviewPanel, SerializedDockview } from 'dockview-react';
import * as z from 'zod/mini';
import { useNavigation } from '../../state/ui/navigation.ts';
import { type Area, PANEL_IDS, type PanelId, PANELS, USUAL_PANELS } from '../../state/ui/panels.ts';
import { useLibrary } from '../../state/library/library.ts';
import { preference } from '../../state/preference.ts';
import { createStore } from '../../state/store.ts';
import { catchFocus } from './focus-panel.ts';
import { makeRoom } from './make-room.ts';
import { useRoomMaker } from '../../state/ui/room.ts';
import { panelOptions } from './panel-options.ts';

/** `known` tells a panel that the user closed from one that is newer than the layout. */
const stored = preference('layout', 2, z.object({ known: z.array(z.string()), dock: z.custom<SerializedDockview>() }));

/** A larger window gives the outer areas more. */
const SIZES: Record<Area, { width?: number; height?: number }> = {
  centre: {},
  left: { width: Math.max(250, Math.round(innerWidth * 0.15)) },
  right: { width: Math.max(310, Math.round(innerWidth * 0.2)) },
  bottom: { height: Math.max(236, Math.round(innerHeight * 0.31)) },
};

export const useLayout = createStore<{ readonly dock?: DockviewApi; readonly open: readonly string[] }>('app', {
  open: [],
});

/** Fills the dock, remembers its layout and answers requests for a panel. Returns a function that ends this. */
export function attachDock(dock: DockviewApi): () => void {
  const publish = () => useLayout.setState({ dock, open: dock.panels.map((panel) => panel.id) });
  useRoomMaker.setState({ makeRoom: (id, height) => makeRoom(dock, id, height) });
  if (!restore(dock)) arrange(dock);
  const asked = useNavigation.getState().panel;
  if (asked) bringForward(dock, asked.id);
  if (dock.getPanel('lessons')) bringForward(dock, 'lessons');
  publish();
  const changes = dock.onDidLayoutChange(() => {
    publish();
    // Lessons only borrow the layout.
    if (!dock.getPanel('lessons') && useLibrary.getState().current?.kind !== 'lesson')
      stored.write({ known: PANEL_IDS, dock: dock.toJSON() });
  });
  const stopListening = useNavigation.subscribe(({ panel }, before) => {
    if (!panel || panel === before.panel) return;
    catchFocus(dock, panel.id);
    bringForward(dock, panel.id);
  });
  return () => {
    changes.dispose();
    stopListening();
  };
}

export function resetLayout(): void {
  const { dock } = useLayout.getState();
  if (dock) arrange(dock);
}

export function closePanel(id: PanelId): void {
  useLayout.getState().dock?.getPanel(id)?.api.close();
}

function restore(dock: DockviewApi): boolean {
  const layout = stored.read();
  if (!layout) return false;
  try {
    dock.fromJSON(layout.dock);
  } catch {
    return false;
  }
  for (const id of USUAL_PANELS) if (!layout.known.includes(id) && !dock.getPanel(id)) add(dock, id);
  return true;
}

function arrange(dock: DockviewApi): void {
  const teaching = dock.getPanel('lessons') !== undefined;
  dock.clear();
  const panels = USUAL_PANELS.map((id) => [id, add(dock, id)] as const);
  for (const [id, panel] of panels) panel.group.api.setSize(SIZES[PANELS[id].area]);
  if (teaching) bringForward(dock, 'lessons');
}

function bringForward(dock: DockviewApi, id: PanelId): void {
  if (id === 'lessons') {
    import('./lesson-layout.ts').then(
      ({ showLessons }) => showLessons(dock, { arrange, restore }),
      // The panel then says that it could not be fetched.
      () => raise(dock, id),
    );
  } else raise(dock, id);
}

function raise(dock: DockviewApi, id: PanelId): void {
  const panel = dock.getPanel(id) ?? add(dock, id);
  if (dock.hasMaximizedGroup() && !panel.api.isMaximized()) dock.exitMaximizedGroup();
  if (!panel.api.isVisible) panel.api.setActive();
}

/** Adds a panel behind another of its area, or opens the area anew. */
function add(dock: DockviewApi, id: PanelId): IDockviewPanel {
  const { area } = PANELS[id];
  const neighbour = openPanelIn(dock, area);
  const common = panelOptions(id);
  if (neighbour) return dock.addPanel({ ...common, inactive: true, position: { referencePanel: neighbour } });
  const { width: initialWidth, height: initialHeight } = SIZES[area];
  return dock.addPanel({ ...common, initialWidth, initialHeight, position: placeOf(dock, area) });
}

function openPanelIn(dock: DockviewApi, area: Area): PanelId | undefined {
  return USUAL_PANELS.find((id) => PANELS[id].area === area && dock.getPanel(id));
}

function placeOf(dock: DockviewApi, area: Area): AddPanelPositionOptions {
  if (area === 'left' || area === 'right') return { direction: area };
  const direction = area === 'bottom' ? 'below' : 'above';
  const referencePanel = openPanelIn(dock, area === 'bottom' ? 'centre' : 'bottom');
  return referencePanel ? { direction, referencePanel } : { direction };
}
