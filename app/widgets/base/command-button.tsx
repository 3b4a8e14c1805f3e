import { useSyncExternalStore, type ComponentProps } from 'react';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { useSelection } from '../../state/entities/selection.ts';
import { useProject } from '../../state/project/project.ts';
import { useLack, useWorld } from '../../state/world/world.ts';
import { IconButton } from './button.tsx';
import { isEnabled, shortcutOf, type Command } from '../../state/ui/command.ts';

/** Calls `listener` whenever a command may have become enabled or disabled. */
function onCommandsChange(listener: () => void): () => void {
  const stops = [useProject, useWorld, useTimeline, useSelection].map((store) => store.subscribe(listener));
  return () => stops.forEach((stop) => stop());
}

export function CommandButton({ command, ...rest }: { command: Command } & Partial<ComponentProps<typeof IconButton>>) {
  const enabled = useSyncExternalStore(onCommandsChange, () => isEnabled(command));
  return (
    <IconButton
      icon={command.icon}
      label={command.title}
      shortcut={shortcutOf(command)}
      disabled={!enabled}
      lack={useLack(command.needs)}
      onClick={() => command.run()}
      {...rest}
    />
  );
}
