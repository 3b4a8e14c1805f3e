import { ArrowLeft } from 'lucide-react';
import { useEffect } from 'react';
import { pause } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { closeOverlay } from '../commands/overlay.ts';
import styles from './game-view.module.css';
import { Game } from './game.tsx';

/** The play stays, paused, to be rewound. */
function leave(): void {
  closeOverlay();
  void pause();
}

const CHOICES = [{ label: 'Debug it in the editor', run: leave }];

/** Play as a game. */
export default function GameView() {
  useEffect(() => {
    const takeEscape = ({ code }: KeyboardEvent) => code === 'Escape' && leave();
    addEventListener('keydown', takeEscape);
    return () => removeEventListener('keydown', takeEscape);
  }, []);
  return (
    <>
      <Game choices={CHOICES} />
      <Button icon={ArrowLeft} className={styles.corner} onClick={leave}>
        Back to the editor (Esc)
      </Button>
    </>
  );
}
