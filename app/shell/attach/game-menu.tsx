import { ChevronDown, PlugZap, Unplug } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Game } from '../../../engine/protocol/socket.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Menu } from '../../widgets/base/menu.tsx';
import styles from './attach.module.css';

const STATES = { starting: 'Connecting…', ready: 'Connected', stale: 'Stale', failed: 'Stale' };

/** The game on show, and the state of the connection to it. */
export function GameMenu({ game: { name, engine }, children }: { game: Game; children: ReactNode }) {
  const state = useWorld(({ health }) => health.state);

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
      icon={state === 'ready' ? PlugZap : Unplug}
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
        {STATES[state]}
      </span>
    </>
  );
}
