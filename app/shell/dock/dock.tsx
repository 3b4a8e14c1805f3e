import 'dockview-react/dist/styles/dockview.css';
import './dock-theme.css';
import {
  DockviewReact,
  type DockviewApi,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import { Ellipsis, LayoutDashboard, Maximize2, Minimize2, X } from 'lucide-react';
import { useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import { PANEL_IDS, type PanelId, PANELS } from '../../state/ui/panels.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';
import { Defined } from '../../widgets/help/defined.tsx';
import { attachDock, resetLayout, useLayout } from './layout.ts';
import { PanelContent } from './panel-content.tsx';

const THEME: DockviewTheme = { name: 'orrery', className: 'dock-theme', dndTabIndicator: 'line' };

/** A hidden panel is unmounted, so that it subscribes to nothing. */
function docked(id: PanelId) {
  return function Docked({ api }: IDockviewPanelProps) {
    const subscribe = useCallback(
      (listener: () => void) => {
        const changes = api.onDidVisibilityChange(listener);
        return () => changes.dispose();
      },
      [api],
    );
    return useSyncExternalStore(subscribe, () => api.isVisible) && <PanelContent id={id} />;
  };
}

const COMPONENTS = Object.fromEntries(PANEL_IDS.map((id) => [id, docked(id)]));

const useArranged = () => useLayout(({ dock }) => dock !== undefined);

export function Dock() {
  const [dock, setDock] = useState<DockviewApi>();
  const stale = useWorld(({ health }) => health.state === 'stale');
  // The first arrangement is no news to a screen reader.
  const arranged = useArranged();
  useEffect(() => dock && attachDock(dock), [dock]);
  return (
    <div className="dock" data-stale={stale}>
      <DockviewReact
        theme={THEME}
        components={COMPONENTS}
        defaultTabComponent={Tab}
        rightHeaderActionsComponent={GroupMenu}
        watermarkComponent={NoPanels}
        disableFloatingGroups
        announcements={arranged}
        onReady={({ api }) => setDock(api)}
      />
    </div>
  );
}

const MIDDLE_BUTTON = 1;

function Tab({ api }: IDockviewPanelHeaderProps) {
  return (
    <Defined word={PANELS[api.id as PanelId]?.word}>
      <span
        className="dock-tab"
        onAuxClick={(event) => event.button === MIDDLE_BUTTON && api.close()}
        onDoubleClick={() => (api.isMaximized() ? api.exitMaximized() : api.maximize())}
      >
        {api.title}
        {api.id === 'problems' && <FaultCount />}
      </span>
    </Defined>
  );
}

/** The toolbar says the same in words. */
function FaultCount() {
  const { length } = useFaults();
  return length > 0 && <span aria-hidden className="dock-count" data-count={length} />;
}

function GroupMenu(props: IDockviewHeaderActionsProps) {
  return (
    <Menu align="end" trigger={<IconButton className="dock-menu" icon={Ellipsis} label="Panel options" />}>
      <GroupMenuItems {...props} />
    </Menu>
  );
}

function GroupMenuItems({ api, activePanel }: IDockviewHeaderActionsProps) {
  return (
    <>
      {api.isMaximized() ? (
        <MenuItem icon={Minimize2} onSelect={() => api.exitMaximized()}>
          Restore
        </MenuItem>
      ) : (
        <MenuItem icon={Maximize2} onSelect={() => api.maximize()}>
          Maximise
        </MenuItem>
      )}
      <MenuItem icon={X} onSelect={() => (activePanel?.api ?? api).close()}>
        Close {activePanel?.title}
      </MenuItem>
    </>
  );
}

function NoPanels() {
  if (!useArranged()) return null;
  const reset = <Button onClick={resetLayout}>Reset layout</Button>;
  return (
    <EmptyState icon={LayoutDashboard} title="Every panel is closed" action={reset}>
      Open one from the Panels menu in the toolbar.
    </EmptyState>
  );
}
