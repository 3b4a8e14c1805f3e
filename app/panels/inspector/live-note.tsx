import { counted } from '../../../engine/core/counted.ts';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { useEntityEditor } from '../../state/entities/editor.ts';
import { useTaped, useWorld } from '../../state/world/world.ts';
import styles from './inspector.module.css';

/** Says, while the world runs, what an edit of the project will do to it. */
export function SavedNote({ children }: { children: string }) {
  return useEntityEditor().side === 'live' && <p className={styles.liveNote}>{children}</p>;
}

/** What an edit of the running world will come to. `children` say it for the present. */
export function LiveNote({ children }: { children: string }) {
  const ahead = useTimeline(({ timeline }) => (timeline?.inPast ? timeline.last - timeline.now.tick : undefined));
  const reruns = useTimeline(({ timeline }) => timeline?.other?.held);
  const game = useWorld(({ game }) => game?.name);
  const stale = useWorld(({ health }) => health.state === 'stale');
  const paused = useWorld(({ status }) => (status.mode === 'paused' ? status.aboutPause : undefined));
  const taped = useTaped();
  if (useEntityEditor().side === 'project') return null;
  if (taped === 'file' || (taped && ahead !== undefined)) {
    return (
      <p className={styles.liveNote} data-past>
        {taped === 'file' ? 'A recording is read-only.' : 'The past is read-only. Go to the present to edit.'}
      </p>
    );
  }
  const inGame = stale ? 'Stale. These are the last values seen.' : (paused ?? `Live. Edits go straight to ${game}.`);
  const present = game === undefined ? children : inGame;
  const dropped = ahead ? `the next ${counted(ahead, 'tick')}` : 'the rest of this tick';
  return (
    <p className={styles.liveNote} data-past={ahead !== undefined}>
      {ahead === undefined ? present : `In the past. An edit ${reruns ? 'reruns' : 'drops'} ${dropped}.`}
    </p>
  );
}
