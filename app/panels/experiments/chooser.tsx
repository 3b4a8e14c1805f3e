import { Copy, Ellipsis, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { ExperimentSpec, Listed } from '../../../engine/experiments/specs.ts';
import {
  addExperiment,
  chooseExperiment,
  deleteExperiment,
  renameExperiment,
} from '../../state/experiments/experiments.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Select } from '../../widgets/base/inputs.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import styles from './experiments.module.css';

/** The list of the project's experiments, and what can be done with the one on show. */
export function Chooser({ all, index }: { all: readonly Listed<ExperimentSpec>[]; index: number }) {
  const { name, spec, fault } = all[index]!;
  const [renaming, setRenaming] = useState(false);
  // The menu holds on to the focus until it has closed.
  const rename = () => setTimeout(setRenaming, 0, true);
  return (
    <div className={styles.chooser}>
      {renaming ? (
        <DraftInput
          autoFocus
          label="Name of the experiment"
          value={name}
          onCommit={(to) => renameExperiment(name, to.trim())}
          onDone={() => setRenaming(false)}
        />
      ) : (
        <Select
          aria-label="Experiment"
          value={String(index)}
          options={all.map(({ name }, index) => ({ value: String(index), label: name }))}
          onChange={(index) => chooseExperiment(Number(index))}
        />
      )}
      <IconButton icon={Plus} label="New experiment" onClick={() => addExperiment()} />
      <Menu trigger={<IconButton icon={Ellipsis} label="Menu of the experiment" hint="More" />}>
        <MenuItem icon={Pencil} disabled={Boolean(fault)} onSelect={rename}>
          Rename
        </MenuItem>
        <MenuItem icon={Copy} disabled={Boolean(fault)} onSelect={() => addExperiment(spec)}>
          Duplicate
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => deleteExperiment(index)}>
          Delete
        </MenuItem>
      </Menu>
    </div>
  );
}
