import { Plug } from 'lucide-react';
import { useState } from 'react';
import { useWorld } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Menu } from '../../widgets/base/menu.tsx';
import { onDemand } from '../../widgets/base/on-demand.tsx';

const ConnectionItems = onDemand('The list of games', () => import('./connection-items.tsx'));
const GameMenu = onDemand("The game's menu", () => import('./game-menu.tsx'));
const FlecsDialog = onDemand(
  'The Flecs dialog',
  () => import('./flecs-dialog.tsx'),
  ({ onClose }) => onClose(),
);

/** Chooses between the project's own world and those of running games. */
export function ConnectionMenu() {
  const game = useWorld((world) => world.game);
  const [asking, setAsking] = useState(false);
  const items = <ConnectionItems onFlecs={() => setAsking(true)} />;
  return (
    <>
      {game ? (
        <GameMenu game={game}>{items}</GameMenu>
      ) : (
        <Menu trigger={<IconButton icon={Plug} label="Connection" hint="Attach to a running game" />}>{items}</Menu>
      )}
      {asking && <FlecsDialog onClose={() => setAsking(false)} />}
    </>
  );
}
