import { useRef } from 'react';
import { nameNewSystem, type NewSystem, useNewSystem, writeNewSystem } from '../../state/project/scripts/new-system.ts';
import { useOpenFile } from '../../state/ui/navigation.ts';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { choose } from './open-file.ts';
import styles from './file-list.module.css';

/** Stands in a new system's row until it is named. After Enter or Escape, typing goes on in the system's body. */
export function NewSystemName({ system }: { system: NewSystem }) {
  const ended = useRef<'key' | 'blur'>(undefined);

  function show(path: string) {
    if (ended.current === 'key') writeNewSystem(path);
    else if (useOpenFile.getState().chosen === system.file) choose(path);
  }

  return (
    <li className={styles.naming}>
      <DraftInput
        autoFocus
        label={`Rename ${system.name}`}
        value={system.name}
        onCommit={(name) => nameNewSystem(system, name, show)}
        onDone={(how) => {
          ended.current ??= how;
          useNewSystem.setState({ unnamed: undefined });
          show(system.file);
        }}
      />
    </li>
  );
}
