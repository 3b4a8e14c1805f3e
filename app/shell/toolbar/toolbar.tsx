import { CircleHelp, PanelsTopLeft } from 'lucide-react';
import { shortcutOf } from '../../state/ui/command.ts';
import { useInPast } from '../../state/debugger/debugger.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { PANEL_IDS, PANELS } from '../../state/ui/panels.ts';
import { useProject } from '../../state/project/project.ts';
import { useAttached, useTaped, useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import { ConnectionMenu } from '../attach/connection-menu.tsx';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { COMMANDS } from '../commands/commands.ts';
import { closePanel, useLayout } from '../dock/layout.ts';
import logo from '../logo.svg';
import { SceneMenu } from '../scenes/scene-menu.tsx';
import { ProjectMenu } from './project-menu.tsx';
import { SavedState } from './saved-state.tsx';
import styles from './toolbar.module.css';
import { Transport } from './transport.tsx';
import { WorldState } from './world-state.tsx';

export function Toolbar() {
  const mode = useWorld(({ game, health, status }) => (game && health.state !== 'ready' ? 'stopped' : status.mode));
  const inPast = useInPast();
  const isFile = useTaped() === 'file';
  const attached = useAttached();
  return (
    <header className={styles.toolbar} data-mode={mode} data-past={inPast || isFile}>
      <div className={styles.side}>
        <h1 className={styles.logo}>
          <img src={logo} alt="Orrery" />
        </h1>
        {!attached && (
          <>
            <ProjectMenu />
            <SceneMenu />
          </>
        )}
        <ConnectionMenu />
        {!attached && (
          <>
            <span className={styles.divider} />
            <UndoButtons />
            <CommandButton command={COMMANDS.share} label="Share" hint="Share as a link, or embed in a page" />
          </>
        )}
      </div>
      <Transport />
      <div className={styles.side}>
        <WorldState />
        {attached ? <span className={styles.saved} /> : <SavedState />}
        <SearchButton />
        <HelpMenu />
        <PanelsMenu />
        <CommandButton command={COMMANDS.toggleTheme} />
      </div>
    </header>
  );
}

function UndoButtons() {
  const toUndo = useProject((project) => project.past.at(-1)?.label);
  const toRedo = useProject((project) => project.future.at(-1)?.label);
  return (
    <>
      <CommandButton command={COMMANDS.undo} hint={toUndo && `Undo: ${toUndo}`} />
      <CommandButton command={COMMANDS.redo} hint={toRedo && `Redo: ${toRedo}`} />
    </>
  );
}

function SearchButton() {
  const { search } = COMMANDS;
  return (
    <Button
      icon={search.icon}
      className={styles.search}
      data-keys={shortcutOf(search)}
      aria-label={search.title}
      onClick={search.run}
    >
      {search.title}
    </Button>
  );
}

function HelpMenu() {
  return (
    <Menu align="end" trigger={<IconButton icon={CircleHelp} label="Help" />}>
      <CommandItems commands={[COMMANDS.lessons, COMMANDS.tour, COMMANDS.glossary, COMMANDS.shortcuts]} />
    </Menu>
  );
}

function PanelsMenu() {
  const open = useLayout((layout) => layout.open);
  return (
    <Menu align="end" trigger={<IconButton icon={PanelsTopLeft} label="Panels" />}>
      <CommandItems commands={[COMMANDS.designing, COMMANDS.debugging, COMMANDS.learning, COMMANDS.resetLayout]} />
      <MenuSeparator />
      {PANEL_IDS.map((id) => (
        <MenuItem
          key={id}
          checked={open.includes(id)}
          onSelect={() => (open.includes(id) ? closePanel : showPanel)(id)}
        >
          {PANELS[id].title}
        </MenuItem>
      ))}
    </Menu>
  );
}
