import { type Command, isEnabled, shortcutOf } from '../../state/ui/command.ts';
import { useSelection } from '../../state/entities/selection.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { useCamera } from './camera-store.ts';
import { VIEW_COMMANDS } from './view-commands.ts';
import { GRID_SIZES, setViewSettings, useViewSettings } from './view-settings.ts';
import styles from './viewport-panel.module.css';

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 6 });

function ViewButton({ command, pressed }: { command: Command; pressed?: boolean }) {
  const enabled = useSelection(() => isEnabled(command));
  return (
    <IconButton
      icon={command.icon}
      label={command.title}
      shortcut={shortcutOf(command)}
      aria-pressed={pressed}
      disabled={!enabled}
      onClick={() => command.run()}
    />
  );
}

function setGridSize(text: string) {
  const gridSize = Number(text.replace(',', '.'));
  const { least, most } = GRID_SIZES;
  if (!(gridSize >= least && gridSize <= most)) return [{ message: `Give a number from ${least} to ${most}.` }];
  setViewSettings({ gridSize });
  return undefined;
}

export function ViewportControls() {
  const { tool, grid, snap, gridSize, follow } = useViewSettings();
  return (
    <>
      <div className={styles.tools}>
        <ViewButton command={VIEW_COMMANDS.select} pressed={tool === 'select'} />
        <ViewButton command={VIEW_COMMANDS.pan} pressed={tool === 'pan'} />
        <hr />
        <ViewButton command={VIEW_COMMANDS.grid} pressed={grid} />
        <ViewButton command={VIEW_COMMANDS.snap} pressed={snap} />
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
        <ViewButton command={VIEW_COMMANDS.zoomOut} />
        <ZoomLevel />
        <ViewButton command={VIEW_COMMANDS.zoomIn} />
        <hr />
        <ViewButton command={VIEW_COMMANDS.frameAll} />
        <ViewButton command={VIEW_COMMANDS.frame} />
        <ViewButton command={VIEW_COMMANDS.follow} pressed={follow} />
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
