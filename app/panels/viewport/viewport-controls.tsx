import { shortcutOf } from '../../state/ui/command.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { useCamera } from './camera-store.ts';
import { VIEW_COMMANDS } from './view-commands.ts';
import { GRID_SIZES, setViewSettings, useViewSettings } from './view-settings.ts';
import styles from './viewport-panel.module.css';

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 6 });

function setGridSize(text: string) {
  const gridSize = Number(text.replace(',', '.'));
  const { least, most } = GRID_SIZES;
  if (!(gridSize >= least && gridSize <= most)) return [{ message: `Give a number from ${least} to ${most}.` }];
  setViewSettings({ gridSize });
  return undefined;
}

export function ViewportControls() {
  const { tool, grid, snap, gridSize, follow, through } = useViewSettings();
  const isGame = useWorld(({ game }) => game !== undefined);
  const hasCamera = useCamera(({ game }) => game !== undefined);
  return (
    <>
      <div className={styles.tools}>
        <CommandButton command={VIEW_COMMANDS.select} aria-pressed={tool === 'select'} />
        <CommandButton command={VIEW_COMMANDS.pan} aria-pressed={tool === 'pan'} />
        {!isGame && <CommandButton command={VIEW_COMMANDS.paint} aria-pressed={tool === 'paint'} />}
        <hr />
        <CommandButton command={VIEW_COMMANDS.grid} aria-pressed={grid} />
        <CommandButton command={VIEW_COMMANDS.snap} aria-pressed={snap} />
        {snap && (
          <DraftInput
            label="Grid size"
            title="Grid size"
            inputMode="decimal"
            className={styles.gridSize}
            value={String(gridSize)}
            onCommit={setGridSize}
          />
        )}
      </div>
      <div className={styles.controls}>
        <CommandButton command={VIEW_COMMANDS.zoomOut} />
        <ZoomLevel />
        <CommandButton command={VIEW_COMMANDS.zoomIn} />
        <hr />
        <CommandButton command={VIEW_COMMANDS.frameAll} />
        <CommandButton command={VIEW_COMMANDS.frame} />
        <CommandButton command={VIEW_COMMANDS.follow} aria-pressed={follow} />
        {hasCamera && <CommandButton command={VIEW_COMMANDS.through} aria-pressed={through} />}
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
