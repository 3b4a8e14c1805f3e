import { ChevronDown, Folder } from 'lucide-react';
import { useEffect } from 'react';
import { folderName, openFolder, useLibrary } from '../../state/library/library.ts';
import { useProject } from '../../state/project/project.ts';
import { Button } from '../../widgets/base/button.tsx';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import { COMMANDS } from '../commands/commands.ts';
import styles from './toolbar.module.css';

export function ProjectMenu() {
  const name = useProject((project) => project.snapshot.document.name) || 'Untitled';
  const leftFolder = useLibrary(({ current, folder }) => (current?.kind === 'folder' ? undefined : folder));

  useEffect(() => {
    document.title = `${name} · Orrery`;
  }, [name]);

  const trigger = (
    <Button variant="ghost" className={styles.project} aria-label={`Project: ${name}`}>
      <span>{name}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {leftFolder !== undefined && (
        <MenuItem icon={Folder} onSelect={() => void openFolder()}>
          Back to the folder {folderName(leftFolder)}
        </MenuItem>
      )}
      <CommandItems commands={[COMMANDS.projects, COMMANDS.newProject, COMMANDS.examples]} />
      <MenuSeparator />
      <CommandItems commands={[COMMANDS.openFolder, COMMANDS.openFiles, COMMANDS.openZip, COMMANDS.openRecording]} />
      <MenuSeparator />
      <CommandItems
        commands={[COMMANDS.importFiles, COMMANDS.share, COMMANDS.downloadZip, COMMANDS.downloadRecording]}
      />
      <MenuSeparator />
      <CommandItems commands={[COMMANDS.playAsGame, COMMANDS.exportGame]} />
      <MenuSeparator />
      <CommandItems commands={[COMMANDS.settings, COMMANDS.save]} />
    </Menu>
  );
}
