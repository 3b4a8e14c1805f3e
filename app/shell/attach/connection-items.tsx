import { Plug } from 'lucide-react';
import { useEffect, useState } from 'react';
import { DEFAULT_PORT, type Game } from '../../../engine/protocol/socket.ts';
import { hasRelay, watchGames } from '../../connection/relay.ts';
import { leaveGame } from '../../state/world/game.ts';
import { useProject } from '../../state/project/project.ts';
import { useTaped, useWorld } from '../../state/world/world.ts';
import { MenuHeading, MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import styles from './attach.module.css';
import { attachOffered } from '../../state/world/find-game.ts';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { COMMANDS } from '../commands/commands.ts';

/** Undefined where there is no server to ask, and null until it has answered. */
function useGames(): readonly Game[] | undefined | null {
  const [games, setGames] = useState<readonly Game[] | undefined | null>(() => (hasRelay() ? null : undefined));
  useEffect(() => (hasRelay() ? watchGames(setGames) : undefined), []);
  return games;
}

export default function ConnectionItems({ onFlecs }: { onFlecs(): void }) {
  const games = useGames();
  const current = useWorld(({ game }) => game);
  const taped = useTaped();
  const project = useProject(({ snapshot }) => snapshot.document.name) || 'Untitled';
  return (
    <>
      <MenuItem checked={!current} shortcut="project" onSelect={leaveGame}>
        {project}
      </MenuItem>
      <MenuSeparator />
      <MenuHeading>Running games</MenuHeading>
      {games?.map((game) => (
        <MenuItem
          key={game.name}
          checked={taped !== 'file' && game.name === current?.name}
          shortcut={game.engine}
          onSelect={() => attachOffered(game)}
        >
          {game.name}
        </MenuItem>
      ))}
      {games?.length === 0 && (
        <p className={styles.advice}>
          None yet. In your game, call{' '}
          <code>attach(world{Number(location.port) === DEFAULT_PORT ? '' : `, { port: ${location.port} }`})</code> from{' '}
          <code>orrery-ecs/attach</code>.
        </p>
      )}
      {games === undefined && (
        <p className={styles.advice}>
          Games attach through the <code>orrery</code> command, and it is not serving this page.
        </p>
      )}
      <MenuSeparator />
      <MenuItem icon={Plug} shortcut="C and C++" onSelect={onFlecs}>
        Flecs…
      </MenuItem>
      <CommandItems commands={[COMMANDS.openRecording, ...(taped === 'game' ? [COMMANDS.downloadRecording] : [])]} />
    </>
  );
}
