import type { Connection } from '../../connection/connection.ts';
import { Speaker } from '../../player/speaker.ts';
import { useProject } from '../project/project.ts';
import { notify } from '../ui/notices.ts';
import { useWorld } from './world.ts';
import { useMuted } from '../ui/muted.ts';
import type { Sounds } from '../../../engine/frame/sounds.ts';

/** Plays a world's sounds while it plays. Returns a function that ends this. */
export function listenTo(connection: Connection): () => void {
  const files = () => useProject.getState().snapshot.files;
  let speaker: Speaker | undefined;
  let latest: Sounds = { shots: [], held: [] };

  function follow() {
    const { mode } = useWorld.getState().status;
    if (mode === 'stopped') {
      speaker?.close();
      speaker = undefined;
    } else if (mode === 'playing' && !speaker) {
      speaker = new Speaker(
        (path) => files().get(path),
        (text) => notify({ kind: 'error', text }),
      );
      speaker.prepare(files().keys());
    }
    if (!speaker) return;
    speaker.muted = useMuted.getState().muted;
    speaker.resting = mode !== 'playing';
    if (mode !== 'playing') return;
    speaker.play(latest);
    latest = { ...latest, shots: [] };
  }

  const subscription = connection.watch('sounds', null, (sounds) => {
    // The first may come just ahead of the news that the world plays.
    latest = { ...sounds, shots: [...latest.shots, ...sounds.shots] };
    follow();
  });
  const stops = [
    useMuted.subscribe(follow),
    useWorld.subscribe((now, before) => {
      if (now.status.mode === before.status.mode) return;
      if (now.status.mode !== 'playing') latest = { ...latest, shots: [] };
      follow();
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    subscription.close();
    speaker?.close();
  };
}
