// Layouts for kinds of work. Each only places panels, and the user may then move them as in any other.
import type { AddPanelPositionOptions } from 'dockview-react';
import { showPanel } from '../../state/ui/navigation.ts';
import type { PanelId } from '../../state/ui/panels.ts';
import { resetLayout, useLayout } from './layout.ts';
import { forgetFraming } from '../../panels/viewport/camera-store.ts';
import { panelOptions } from './panel-options.ts';

/** Panels that share a row of tabs, with the first in front. Sizes are shares of the window. */
interface Group {
  readonly panels: readonly PanelId[];
  readonly position?: AddPanelPositionOptions;
  readonly width?: number;
  readonly height?: number;
}

const LEAST_WIDTHS: Partial<Record<PanelId, number>> = { entities: 200, inspector: 310 };

const LAYOUTS = {
  designing: [
    { panels: ['viewport', 'sheet', 'experiments', 'code'] },
    { panels: ['assets', 'timeline', 'tests', 'problems'], position: { direction: 'below' }, height: 0.32 },
    { panels: ['entities'], position: { direction: 'left' }, width: 0.19 },
    { panels: ['configs', 'traits'], position: { direction: 'below', referencePanel: 'entities' }, height: 0.42 },
    { panels: ['inspector'], position: { direction: 'right' }, width: 0.22 },
  ],
  debugging: [
    { panels: ['code', 'systems'] },
    {
      panels: ['timeline', 'console', 'query', 'profiler', 'tables', 'tests', 'problems'],
      position: { direction: 'below' },
      height: 0.42,
    },
    { panels: ['viewport'], position: { direction: 'left' }, width: 0.2 },
    { panels: ['entities'], position: { direction: 'below', referencePanel: 'viewport' }, height: 0.5 },
    { panels: ['inspector', 'debug-view'], position: { direction: 'right' }, width: 0.24 },
    { panels: ['why'], position: { direction: 'below', referencePanel: 'inspector' }, height: 0.5 },
  ],
} satisfies Record<string, readonly Group[]>;

export type LayoutName = keyof typeof LAYOUTS | 'learning';

export function applyLayout(name: LayoutName): void {
  const { dock } = useLayout.getState();
  if (!dock) return;
  if (name === 'learning') {
    resetLayout();
    showPanel('lessons');
    return;
  }
  const groups: readonly Group[] = LAYOUTS[name];
  dock.clear();
  for (const { panels, position } of groups) {
    for (const [index, id] of panels.entries()) {
      const place = index === 0 ? { position } : { position: { referencePanel: panels[0]! }, inactive: true };
      dock.addPanel({ ...panelOptions(id), ...place });
    }
  }
  for (const { panels, width, height } of groups) {
    const id = panels[0]!;
    dock.getPanel(id)!.group.api.setSize({
      width: width && Math.max(LEAST_WIDTHS[id] ?? 0, Math.round(width * dock.width)),
      height: height && Math.round(height * dock.height),
    });
  }
  forgetFraming();
}
