import { Volume2, VolumeX } from 'lucide-react';
import { useProject } from '../../state/project/project.ts';
import { toggleMute, useMuted } from '../../state/ui/muted.ts';
import { maySound } from '../../state/world/sound.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { setSpeed, useAttached, useLack, useWorld } from '../../state/world/world.ts';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { Select } from '../../widgets/base/inputs.tsx';
import { COMMANDS } from '../commands/commands.ts';
import styles from './toolbar.module.css';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8].map((speed) => ({ value: String(speed), label: `${speed}×` }));

export function Transport() {
  const speed = useWorld((world) => world.status.speed);
  const aboutPause = useWorld((world) => world.status.aboutPause);
  const ownTime = useLack('speed');
  return (
    <div className={styles.transport}>
      <div className={styles.keys} role="group" aria-label="Run the world">
        <CommandButton command={COMMANDS.play} variant="primary" />
        <CommandButton command={COMMANDS.pause} hint={aboutPause} />
        <CommandButton command={COMMANDS.stop} hint="Stop, and return to the project as authored" />
      </div>
      <div className={styles.steps} role="group" aria-label="Step through time">
        <CommandButton command={COMMANDS.stepBack} hint="Step back one tick" />
        <CommandButton command={COMMANDS.stepSystemBack} hint="Step back one system" />
        <CommandButton command={COMMANDS.stepSystem} hint="Run the next system" />
        <CommandButton command={COMMANDS.step} hint="Step one tick" />
      </div>
      <Select
        aria-label="Speed"
        disabled={ownTime !== undefined}
        title={ownTime}
        value={String(speed)}
        options={SPEEDS}
        onChange={(to) => void setSpeed(Number(to))}
      />
      <Mute />
      <Tick />
    </div>
  );
}

/** Only for a project that may make a sound. */
function Mute() {
  const { muted } = useMuted();
  const isAudible = useProject(({ snapshot }) => maySound(snapshot));
  const attached = useAttached();
  if (!isAudible || attached) return null;
  return <IconButton icon={muted ? VolumeX : Volume2} label="Mute" aria-pressed={muted} onClick={toggleMute} />;
}

function Tick() {
  const tick = useWorld((world) => world.status.tick);
  return (
    <span className={styles.tick}>
      <span aria-hidden>tick</span>
      <span role="timer" aria-label="Tick">
        {tick}
      </span>
    </span>
  );
}
