import { ChevronDown, History, PlugZap, Unplug } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Game } from '../../../engine/protocol/socket.ts';
import { attachAgain, leaveGame } from '../../state/world/game.ts';
import { useTaped, useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Menu } from '../../widgets/base/menu.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import styles from './attach.module.css';

const STATES = { starting: 'Connecting…', ready: 'Connected', stale: 'Stale', failed: 'Stale' };

/** The game on show, and the state of the connection to it. */
export default function GameMenu({ game: { name, engine }, children }: { game: Game; children: ReactNode }) {
  const state = useWorld(({ health }) => health.state);
  const isFile = useTaped() === 'file';

  useEffect(() => {
    document.title = `${name} · Orrery`;
  }, [name]);

  // It takes the place of the control that the game was chosen with.
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (document.activeElement === document.body) button.current?.focus();
  }, [name]);

  const trigger = (
    <Button
      ref={button}
      variant="ghost"
      icon={isFile ? History : state === 'ready' ? PlugZap : Unplug}
      className={styles.game}
      aria-label={`Connection: ${name}`}
    >
      <strong>{name}</strong>
      <span>{engine}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>{children}</Menu>
      <span role="status" aria-label="Connection state" className={styles.state} data-state={state}>
        {isFile ? 'From a file' : STATES[state]}
      </span>
    </>
  );
}

/** Fetched with the menu, since a view goes stale when the server that would send its alert has gone. */
export function StaleAlert({ reason, final }: { reason: string; final?: boolean }) {
  const actions = (
    <>
      {final && <Button onClick={attachAgain}>Connect again</Button>}
      <Button onClick={leaveGame}>Back to the project</Button>
    </>
  );
  return (
    <Banner tone="warning" label="Stale view" action={actions}>
      <strong>This view is stale.</strong> {reason} {!final && 'Orrery reconnects by itself.'}
    </Banner>
  );
}
