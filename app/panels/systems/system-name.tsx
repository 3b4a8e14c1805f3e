import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Place } from '../../../engine/project/fault.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { renameSystem } from '../../state/project/refactors/rename-actions.ts';
import { useLack } from '../../state/world/world.ts';
import { ContextMenu, MenuItem } from '../../widgets/base/menu.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import styles from './graph.module.css';
import { VaryItem } from '../../widgets/fields/vary-item.tsx';

/** The name of a system or an observer: a link to its code, which F2 or its menu turns into an input. */
export function SystemName({ name, place }: { name: string; place?: Place }) {
  const [renaming, setRenaming] = useState(false);
  const isFixed = useLack('author') !== undefined || !place;
  if (renaming) {
    return (
      <DraftInput
        autoFocus
        label={`Rename ${name}`}
        className={`${styles.rename} nopan`}
        value={name}
        onCommit={(to) => renameSystem(name, to.trim())}
        onDone={() => setRenaming(false)}
      />
    );
  }
  // The menu holds on to the focus until it has closed.
  const items = (
    <>
      <MenuItem icon={Pencil} shortcut="F2" disabled={isFixed} onSelect={() => setTimeout(setRenaming, 0, true)}>
        Rename
      </MenuItem>
      <VaryItem kind="system" name={name} />
    </>
  );
  return (
    <ContextMenu items={items}>
      <span className={styles.named}>
        <Tooltip content={place ? `Open ${name} at ${place.file}:${place.line}` : name}>
          <button
            type="button"
            className={styles.name}
            disabled={!place}
            onClick={() => place && openCode(place)}
            onKeyDown={({ key }) => key === 'F2' && setRenaming(!isFixed)}
          >
            {name}
          </button>
        </Tooltip>
      </span>
    </ContextMenu>
  );
}
