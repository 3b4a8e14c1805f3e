import { Box, Component, Copy, History, Trash2 } from 'lucide-react';
import { useMemo } from 'react';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { UUID } from '../../../engine/debug/uuid.ts';
import { entitiesUnder } from '../../../engine/project/edits/make-config.ts';
import { askWho } from '../../state/debugger/debugger.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { createConfigFrom } from '../../state/project/config-actions.ts';
import { useDocument } from '../../state/project/project.ts';
import { useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import { entityText } from '../../widgets/history/entity-text.ts';
import { Header } from './header.tsx';
import styles from './inspector.module.css';

function MakeConfigButton({ id }: { id: string }) {
  const document = useDocument();
  const hasChildren = useMemo(() => entitiesUnder(document, id).length > 0, [document, id]);
  const button = { icon: Component, label: 'Make a config from this entity' };
  if (!hasChildren) return <IconButton {...button} onClick={() => createConfigFrom(id)} />;
  return (
    <Menu trigger={<IconButton {...button} />} align="end">
      <MenuItem onSelect={() => createConfigFrom(id, true)}>With its children</MenuItem>
      <MenuItem onSelect={() => createConfigFrom(id)}>Without its children</MenuItem>
    </Menu>
  );
}

interface EntityHeaderProps {
  name: EntityRef;
  /** What a game's data calls it. */
  title?: string;
  live: boolean;
  readOnly: boolean;
}

export function EntityHeader({ name: ref, title, live, readOnly }: EntityHeaderProps) {
  const noRename = useLack('rename');
  const noCopy = useLack('copy');
  const noWho = useLack('who-wrote');
  const noEdit = useLack('edit');
  const document = useDocument();
  const rename = readOnly || noRename ? undefined : (id: string) => entityEditor().rename(ref, id);
  const icon = <Box aria-hidden />;
  const buttons = (
    <>
      {!live && <MakeConfigButton id={ref} />}
      {live && !readOnly && (
        <IconButton icon={History} label="Who spawned it?" lack={noWho} onClick={() => askWho({ ref })} />
      )}
      {!readOnly && (
        <>
          <IconButton
            icon={Copy}
            label="Duplicate entity"
            lack={noCopy}
            onClick={() => entityEditor().duplicate([ref])}
          />
          <IconButton icon={Trash2} label="Delete entity" lack={noEdit} onClick={() => entityEditor().delete([ref])} />
        </>
      )}
    </>
  );
  if (title === undefined && UUID.test(ref)) {
    return (
      <>
        <Header icon={icon} label="Entity name" name={entityText(document, ref)}>
          {buttons}
        </Header>
        <div className={styles.options}>
          <FormRow label="Id">
            <DraftInput label="Entity id" value={ref} readOnly={!rename} onCommit={(id) => rename?.(id)} />
          </FormRow>
        </div>
      </>
    );
  }
  return (
    <Header
      icon={icon}
      label={title === undefined ? 'Entity id' : 'Entity name and id'}
      name={title === undefined ? ref : `${title} · ${ref}`}
      onRename={rename}
    >
      {buttons}
    </Header>
  );
}
