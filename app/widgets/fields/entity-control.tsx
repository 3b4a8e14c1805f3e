import { ArrowUpRight, Crosshair, Search } from 'lucide-react';
import { createContext, use, useState } from 'react';
import { relativePath } from '../../../engine/core/relative.ts';
import { pickInViewport, reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { currentDocument, useProject } from '../../state/project/project.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { IconButton } from '../base/button.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { type Choice, Picker } from '../forms/picker.tsx';
import { entityText } from '../history/entity-text.ts';
import type { EditorProps } from './editor.ts';
import { authoredChoices, idsMeant, whyNotOne } from './entity-choices.ts';
import styles from './fields.module.css';

/** True around values of the live world, which may name any entity. The project's may name only its own. */
export const LiveValues = createContext(false);

/** Around a config's values, the references that stay inside each instance. */
export const InnerReferences = createContext<readonly string[]>([]);

/** No id is empty. */
const NO_ENTITY: Choice = { value: '', label: 'No entity' };

function useChoices(search: string | undefined, live: boolean, inner: readonly string[]): Choice[] {
  // The filter is never empty, because only a filtered tree lists what lies inside groups; every handle holds a `#`.
  const request = { filter: search || '#', toggled: [], first: 0, count: 101 };
  const tree = useTopic('tree', live && search !== undefined ? request : undefined);
  if (search === undefined) return [];
  if (live) return tree?.rows.map(({ key, label, config }) => ({ value: key, label, detail: config })) ?? [];
  const wanted = search.toLowerCase();
  return authoredChoices(currentDocument(), inner).filter(({ value, label = '', detail = '' }) =>
    `${value} ${label} ${detail}`.toLowerCase().includes(wanted),
  );
}

export function EntityControl({ name, value, mixed, readOnly, onChange }: EditorProps) {
  const live = use(LiveValues);
  const inner = use(InnerReferences);
  const [search, setSearch] = useState<string>();
  const choices = useChoices(search, live, inner);
  const picking = usePicking(({ pick }) => pick?.purpose === name);
  const ref = typeof value === 'string' && !mixed ? value : '';
  const shown = useProject(({ snapshot }) => entityText(snapshot.document, ref));

  function commit(text: string) {
    if (text === '') return onChange(null);
    const authored = authoredChoices(currentDocument(), inner);
    const [id, another] = idsMeant(authored, text);
    if (another === undefined && (id !== undefined || live)) return onChange(id ?? text);
    return [{ message: whyNotOne(authored, text) }];
  }

  const take = (picked: string) => notifyFaults(commit(picked));
  return (
    <>
      <DraftInput
        label={name}
        value={shown}
        title={shown === ref ? undefined : ref}
        placeholder={mixed ? 'Mixed' : 'No entity'}
        readOnly={readOnly}
        onCommit={commit}
      />
      <span className={styles.buttons}>
        {!readOnly && (
          <>
            <Picker
              trigger={<IconButton icon={Search} label={`Choose ${name}`} hint="Choose an entity" />}
              label="Choose an entity"
              choices={(ref || mixed) && !search ? [NO_ENTITY, ...choices] : choices}
              empty="There are no entities yet."
              onSearch={setSearch}
              onPick={take}
            />
            <IconButton
              icon={Crosshair}
              label={`Pick ${name} in the viewport`}
              hint="Click an entity in the viewport"
              aria-pressed={picking}
              onClick={() => (picking ? cancelPick() : pickInViewport(name, take))}
            />
          </>
        )}
        {ref && !relativePath(ref) && (
          <IconButton
            icon={ArrowUpRight}
            label={`Go to ${shown}`}
            onClick={() => reveal({ kind: 'entity', name: ref })}
          />
        )}
      </span>
    </>
  );
}
