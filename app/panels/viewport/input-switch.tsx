import { Gamepad2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { usePicking } from '../../state/entities/picking.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import styles from './viewport-panel.module.css';
import { passInput } from './play-input.ts';
import type { Stage } from './stage.ts';

/** For a world that reads Input. While that plays, it has the keys and the pointer, until the user takes them back. */
export default function InputSwitch({ stage }: { stage: Stage }) {
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const picking = usePicking(({ pick }) => pick !== undefined);
  return playing && !picking && <Playing stage={stage} />;
}

function Playing({ stage }: { stage: Stage }) {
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
