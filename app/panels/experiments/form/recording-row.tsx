import { History, Plus, Upload } from 'lucide-react';
import { isRecordingPath } from '../../../../engine/experiments/recording-input.ts';
import { giveInput, USUAL_TICKS } from '../../../state/experiments/experiments.ts';
import { playInFile } from '../../../state/experiments/plays.ts';
import { currentScene, useProject } from '../../../state/project/project.ts';
import { notify, notifyFaults, notifyFileFaults } from '../../../state/ui/notices.ts';
import { ask, useRunning } from '../../../state/world/world.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Select } from '../../../widgets/base/inputs.tsx';
import { Menu, MenuItem } from '../../../widgets/base/menu.tsx';
import { pickFile } from '../../../widgets/base/pick-files.ts';
import { type FormProps, Labelled } from './form-parts.tsx';
import styles from './form.module.css';

async function inputFromFile(name: string, file: File): Promise<void> {
  try {
    const { play, scene } = await playInFile(file);
    notifyFaults(giveInput(name, play, scene));
  } catch (error) {
    notifyFileFaults(file, error);
  }
}

async function inputFromRun(name: string): Promise<void> {
  const input = await ask('recordedInput', {});
  if (!input) return;
  notifyFaults(giveInput(name, input.play, currentScene()));
  if (input.edited)
    notify({ kind: 'info', text: 'The runs repeat the input of this one, but not the edits made in it.' });
}

export function RecordingRow({ spec: { name, recording = '', ticks }, faultAt, edit }: FormProps) {
  const files = useProject(({ snapshot }) => snapshot.files);
  const isRunning = useRunning();
  const paths = new Set([...[...files.keys()].filter(isRecordingPath), recording].filter(Boolean));
  const choose = (path: string) =>
    edit(
      `Set the recording of ${name}`,
      path ? { recording: path } : { recording: undefined, ticks: ticks ?? USUAL_TICKS },
    );
  return (
    <Labelled label="Input" fault={faultAt('recording')}>
      <div className={styles.line}>
        <Select
          aria-label="Recording"
          title={recording}
          value={recording}
          options={[{ value: '', label: 'None' }, ...paths]}
          onChange={(path) => notifyFaults(choose(path))}
        />
        <Menu trigger={<IconButton icon={Plus} label="Add a recording" />}>
          <MenuItem icon={Upload} onSelect={() => pickFile('.zip', (file) => inputFromFile(name, file))}>
            From a file…
          </MenuItem>
          <MenuItem
            icon={History}
            lack={isRunning ? undefined : 'Play first.'}
            onSelect={() => void inputFromRun(name)}
          >
            From the run on show
          </MenuItem>
        </Menu>
      </div>
    </Labelled>
  );
}
