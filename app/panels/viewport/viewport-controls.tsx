import { shortcutOf } from '../../state/ui/command.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { hasGameCamera, useCamera } from './camera-store.ts';
import { VIEW_COMMANDS } from './view-commands.ts';
import { GRID_SIZES, setViewSettings, useViewSettings } from './view-settings.ts';
import styles from './viewport-panel.module.css';
import type { ReactNode } from 'react';
import { isSpatial, useSpatial } from '../../state/world/dimensions.ts';

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 6 });

function setGridSize(text: string) {
  const gridSize = Number(text.replace(',', '.'));
  const { least, most } = GRID_SIZES;
  if (!(gridSize >= least && gridSize <= most)) return [{ message: `Give a number from ${least} to ${most}.` }];
  setViewSettings(isSpatial() ? { spaceGridSize: gridSize } : { gridSize });
  return undefined;
}

/** The children are further tools. */
export function ViewportControls({ children }: { children?: ReactNode }) {
  const spatial = useSpatial();
  const { tool, grid, snap, gridSize, spaceGridSize, follow, through } = useViewSettings();
  const isGame = useWorld(({ game }) => game !== undefined);
  const hasCamera = useCamera(hasGameCamera);
  return (
    <>
      <div className={styles.tools}>
        <CommandButton command={VIEW_COMMANDS.select} aria-pressed={tool === 'select'} />
        <CommandButton command={VIEW_COMMANDS.pan} aria-pressed={tool === 'pan'} />
        {!isGame && !spatial && <CommandButton command={VIEW_COMMANDS.paint} aria-pressed={tool === 'paint'} />}
        {children}
        <hr />
        <CommandButton command={VIEW_COMMANDS.grid} aria-pressed={grid} />
        <CommandButton command={VIEW_COMMANDS.snap} aria-pressed={snap} />
        {snap && (
          <DraftInput
            label="Grid size"
            title="Grid size"
            inputMode="decimal"
            className={styles.gridSize}
            value={String(spatial ? spaceGridSize : gridSize)}
            onCommit={setGridSize}
          />
        )}
      </div>
      <div className={styles.controls}>
        <CommandButton command={VIEW_COMMANDS.zoomOut} />
        {!spatial && <ZoomLevel />}
        <CommandButton command={VIEW_COMMANDS.zoomIn} />
        <hr />
        <CommandButton command={VIEW_COMMANDS.frameAll} />
        <CommandButton command={VIEW_COMMANDS.frame} />
        <CommandButton command={VIEW_COMMANDS.follow} aria-pressed={follow} />
        {hasCamera && <CommandButton command={VIEW_COMMANDS.through} aria-pressed={through} />}
        <CommandButton command={VIEW_COMMANDS.spatial} aria-pressed={spatial} />
      </div>
    </>
  );
}

function ZoomLevel() {
  const zoom = useCamera(({ camera }) => camera.zoom);
  const { actualSize } = VIEW_COMMANDS;
  return (
    <Tooltip content={actualSize.title} shortcut={shortcutOf(actualSize)}>
      <Button variant="ghost" className={styles.zoom} onClick={actualSize.run}>
        {PERCENT.format(zoom < 0.01 ? Number(zoom.toPrecision(1)) : Math.round(zoom * 100) / 100)}
      </Button>
    </Tooltip>
  );
}
