import { ExternalLink } from 'lucide-react';
import { useEffect } from 'react';
import { SAVE_KEY } from '../../player/play-zip.ts';
import { useProject } from '../../state/project/project.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Notices } from '../notices.tsx';
import { downloadRecording } from '../project/recordings.ts';
import styles from './game-view.module.css';
import { Game } from './game.tsx';

const CHOICES = [
  { label: 'Save a recording', run: downloadRecording },
  { label: 'Start again', run: () => location.reload() },
];

const openInEditor = () => window.open(location.pathname + location.hash, '_blank', 'noopener');

/** What a game link opens. */
export function LinkedGame() {
  useEffect(() => {
    document.title = useProject.getState().snapshot.document.name || 'Untitled';
    const save = ({ code, repeat }: KeyboardEvent) => code === SAVE_KEY && !repeat && downloadRecording();
    addEventListener('keydown', save);
    return () => removeEventListener('keydown', save);
  }, []);
  return (
    <>
      <Game choices={CHOICES} />
      <Button icon={ExternalLink} className={styles.corner} onClick={openInEditor}>
        Open a copy in Orrery
      </Button>
      <Notices />
    </>
  );
}
