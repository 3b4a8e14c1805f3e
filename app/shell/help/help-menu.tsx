import { CircleHelp } from 'lucide-react';
import { IconButton } from '../../widgets/base/button.tsx';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { Menu } from '../../widgets/base/menu.tsx';
import { COMMANDS } from '../commands/commands.ts';

export function HelpMenu() {
  return (
    <Menu align="end" trigger={<IconButton icon={CircleHelp} label="Help" />}>
      <CommandItems commands={[COMMANDS.lessons, COMMANDS.tour, COMMANDS.glossary, COMMANDS.shortcuts]} />
    </Menu>
  );
}
