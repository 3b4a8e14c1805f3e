import { useSyncExternalStore, type ComponentProps } from 'react';
import { useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { onCommandsChange } from './commands.ts';
import { isEnabled, shortcutOf, type Command } from '../../state/ui/command.ts';

function useEnabled(command: Command): boolean {
  return useSyncExternalStore(onCommandsChange, () => isEnabled(command));
}

export function CommandButton({ command, ...rest }: { command: Command } & Partial<ComponentProps<typeof IconButton>>) {
  return (
    <IconButton
      icon={command.icon}
      label={command.title}
      shortcut={shortcutOf(command)}
      disabled={!useEnabled(command)}
      lack={useLack(command.needs)}
      onClick={() => command.run()}
      {...rest}
    />
  );
}
