import { type Command, isEnabled, lackFor, shortcutOf } from '../../state/ui/command.ts';
import { MenuItem } from './menu.tsx';

/** Menu items for commands, enabled as they are when the menu opens. */
export function CommandItems({ commands }: { commands: readonly Command[] }) {
  return commands.map((command) => (
    <MenuItem
      key={command.title}
      icon={command.icon}
      shortcut={shortcutOf(command)}
      disabled={!isEnabled(command)}
      lack={lackFor(command)}
      onSelect={() => command.run()}
    >
      {command.title}
    </MenuItem>
  ));
}
