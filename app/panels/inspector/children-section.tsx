import { Box, Plus, Undo2, X } from 'lucide-react';
import { childNames } from '../../../engine/project/members.ts';
import { createChild, removeChild } from '../../state/project/config-actions.ts';
import { restoreChild } from '../../../engine/project/edits/children.ts';
import { descendantsOf } from '../../../engine/project/edits/configs.ts';
import { childOwner, locateOwner } from '../../../engine/project/edits/owners.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../state/project/project.ts';
import { select } from '../../state/entities/selection.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { Picker } from '../../widgets/forms/picker.tsx';
import styles from './inspector.module.css';
import type { AuthoredReading } from './reading.ts';
import { Section } from './section.tsx';

/** The children that come with a config or an instance of one. */
export function ChildrenSection({ reading: { owner, found } }: { reading: AuthoredReading }) {
  const document = useDocument();
  const names = childNames(found.layers);
  const removed = childNames(found.layers.slice(0, -1)).filter((name) => !names.includes(name));
  const empty = names.length + removed.length === 0;
  if (empty && owner.kind === 'entity') return null;

  const around = owner.kind === 'config' ? descendantsOf(document, owner.name) : undefined;
  const configs = Object.keys(document.configs ?? {}).filter((name) => !around?.has(name));
  const add = (
    <Picker
      trigger={<IconButton icon={Plus} label="Add a child" />}
      label="Choose the child's config"
      choices={[...configs.map((value) => ({ value })), { value: '', label: 'No config' }]}
      onPick={(config) => createChild(owner, config || undefined)}
    />
  );
  const restore = (name: string) =>
    notifyFaults(editDocument(`Restore ${name}`, (current) => restoreChild(current, owner, name)));
  return (
    <Section title="Children" hint="Entities that come with each instance." actions={add}>
      {!empty && (
        <ul className={styles.list}>
          {names.map((name) => {
            const child = childOwner(owner, name);
            return (
              <li key={name}>
                <Box aria-hidden />
                <LinkButton onClick={() => select(child)}>{name}</LinkButton>
                <small>{locateOwner(document, child)?.config}</small>
                <IconButton icon={X} label={`Remove the child ${name}`} onClick={() => removeChild(child)} />
              </li>
            );
          })}
          {removed.map((name) => (
            <li key={name}>
              <Box aria-hidden />
              <s>{name}</s>
              <small>removed</small>
              <IconButton icon={Undo2} label={`Restore the child ${name}`} onClick={() => restore(name)} />
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
