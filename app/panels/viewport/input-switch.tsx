import { Gamepad2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { usePicking } from '../../state/entities/picking.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { hasGameCamera, setCamera, useCamera } from './camera-store.ts';
import { passInput } from './play-input.ts';
import type { Surface } from './gesture.ts';
import { setViewSettings, useViewSettings } from './view-settings.ts';
import styles from './viewport-panel.module.css';

/** For a world that reads Input. While that plays, it has the keys and the pointer, until the user takes them back. */
export default function InputSwitch({ stage }: { stage: Surface }) {
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const picking = usePicking(({ pick }) => pick !== undefined);
  useGameView();
  return playing && !picking && <Playing stage={stage} />;
}

/** A game is played through its camera. Stop gives back the view that it was edited in. */
export function useGameView(): void {
  const started = useWorld(({ status }) => status.mode !== 'stopped');
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const hasCamera = useCamera(hasGameCamera);
  const [hasPlayed, setHasPlayed] = useState(false);
  if (hasPlayed !== (started && (hasPlayed || playing))) setHasPlayed(!hasPlayed);
  useEffect(() => {
    if (!hasPlayed || !hasCamera || useViewSettings.getState().through) return;
    const { camera, framed } = useCamera.getState();
    setViewSettings({ through: true, follow: false });
    return () => {
      setViewSettings({ through: false });
      if (useCamera.getState().framed === framed) setCamera(camera);
    };
  }, [hasPlayed, hasCamera]);
}

function Playing({ stage }: { stage: Surface }) {
  const { canvas } = stage;
  const [passing, setPassing] = useState(true);
  const [focused, setFocused] = useState(false);

  useEffect(() => {
    if (!passing) return;
    const note = () => setFocused(document.activeElement === canvas && document.hasFocus());
    const stopPassing = passInput(stage, () => setPassing(false));
    canvas.addEventListener('focus', note);
    canvas.addEventListener('blur', note);
    // Whoever is typing, or going through the tabs, keeps the keyboard.
    if (!document.activeElement?.matches('input, textarea, [role=textbox], [role=tab]:focus-visible')) canvas.focus();
    note();
    return () => {
      stopPassing();
      canvas.removeEventListener('focus', note);
      canvas.removeEventListener('blur', note);
    };
  }, [stage, canvas, passing]);

  return (
    <div className={styles.switch}>
      <span role="status" aria-label="Input">
        {!passing ? 'Keys and clicks edit' : focused ? 'Esc to edit' : 'Click the world to play'}
      </span>
      <Button icon={Gamepad2} variant="ghost" aria-pressed={passing} onClick={() => setPassing(!passing)}>
        Play input
      </Button>
    </div>
  );
}
