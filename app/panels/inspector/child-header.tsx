import { Box, Trash2 } from 'lucide-react';
import { removeChild } from '../../state/project/config-actions.ts';
import { renameChild } from '../../state/project/refactors/rename-actions.ts';
import { ownerLabel } from '../../../engine/project/edits/owners.ts';
import { isInheritedChild, parentOwner } from '../../../engine/project/edits/recipes.ts';
import { select } from '../../state/entities/selection.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import { Header } from './header.tsx';
import styles from './inspector.module.css';
import type { AuthoredReading } from './reading.ts';

/** For a child that comes with a config or an entity. Its name can be changed only where it is first given. */
export function ChildHeader({ reading: { owner, found } }: { reading: AuthoredReading }) {
  return (
    <Header
      icon={<Box aria-hidden />}
      label="Child name"
      name={found.path.at(-1)!}
      onRename={isInheritedChild(found) ? undefined : (to) => renameChild(owner, to)}
    >
      <IconButton icon={Trash2} label="Remove child" onClick={() => removeChild(owner)} />
    </Header>
  );
}

export function ParentRow({ reading: { owner } }: { reading: AuthoredReading }) {
  const parent = parentOwner(owner);
  return (
    <FormRow label="Child of">
      <LinkButton className={styles.parent} onClick={() => select(parent)}>
        {ownerLabel(parent)}
      </LinkButton>
    </FormRow>
  );
}
