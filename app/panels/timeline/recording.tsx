import { ask, useWorld } from '../../state/world/world.ts';
import { Switch } from '../../widgets/base/inputs.tsx';
import styles from './timeline.module.css';

const useRecording = () => useWorld(({ status }) => status.recording);

/** For a game that can be recorded. The project's world always is. */
export function RecordSwitch() {
  const recording = useRecording();
  if (recording === undefined) return null;
  return (
    <label className={styles.record}>
      Record
      <Switch label="Record" checked={recording} onChange={(on) => void ask('setRecording', { on })} />
    </label>
  );
}

/** Stands where the scrubber would. */
export function NoPast({ lack }: { lack: string }) {
  return (
    <p className={styles.idle}>
      {useRecording() === undefined
        ? lack
        : "Record, to rewind the game and ask who wrote a value. A replay runs the game's systems again, with all that they do outside the world."}
    </p>
  );
}
