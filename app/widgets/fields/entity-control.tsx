import { ArrowUpRight, Crosshair, Search } from 'lucide-react';
import { createContext, use, useState } from 'react';
import { suggest } from '../../../engine/core/nearest.ts';
import { childId, relativePath } from '../../../engine/core/relative.ts';
import { childrenOf } from '../../../engine/project/members.ts';
import { pickInViewport, reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { currentDocument } from '../../state/project/project.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { IconButton } from '../base/button.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { type Choice, Picker } from '../forms/picker.tsx';
import type { EditorProps } from './editor.ts';
import styles from './fields.module.css';

/** True around values of the live world, which may name any entity. The project's may name only its own. */
export const LiveValues = createContext(false);

/** Around a config's values, the references that stay inside each instance. */
export const InnerReferences = createContext<readonly string[]>([]);

/** No id is empty. */
const NO_ENTITY: Choice = { value: '', label: 'No entity' };

function authoredChoices(inner: readonly string[]): Choice[] {
  const document = currentDocument();
  return [
    ...inner.map((value) => ({ value, detail: relativePath(value)?.length ? 'its own child' : 'the instance itself' })),
    ...(document.entities ?? []).flatMap((entity) => [
      { value: entity.id, detail: entity.config },
      ...childrenOf(document, entity).map(({ path, config }) => ({ value: childId(entity.id, path), detail: config })),
    ]),
  ];
}

function useChoices(search: string | undefined, live: boolean, inner: readonly string[]): Choice[] {
  // The filter is never empty, because only a filtered tree lists what lies inside groups; every handle holds a `#`.
  const request = { filter: search || '#', toggled: [], first: 0, count: 101 };
  const tree = useTopic('tree', live && search !== undefined ? request : undefined);
  if (search === undefined) return [];
  if (live) return tree?.rows.map(({ key, label, config }) => ({ value: key, label, detail: config })) ?? [];
  const wanted = search.toLowerCase();
  return authoredChoices(inner).filter(({ value, detail = '' }) => `${value} ${detail}`.toLowerCase().includes(wanted));
}

export function EntityControl({ name, value, mixed, readOnly, onChange }: EditorProps) {
  const live = use(LiveValues);
  const inner = use(InnerReferences);
  const [search, setSearch] = useState<string>();
  const choices = useChoices(search, live, inner);
  const picking = usePicking(({ pick }) => pick?.purpose === name);
  const ref = typeof value === 'string' && !mixed ? value : '';

  function commit(text: string) {
    if (text === '' || live) return onChange(text || null);
    const ids = authoredChoices(inner).map((choice) => choice.value);
    if (ids.includes(text)) return onChange(text);
    if (/^#\d/.test(text))
      return [{ message: `A spawner makes ${text}, so it has no id for the project to point at.` }];
    return [{ message: `There is no entity "${text}".${suggest(text, ids)}` }];
  }

  const take = (picked: string) => notifyFaults(commit(picked));
  return (
    <>
      <DraftInput
        label={name}
        value={ref}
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
            label={`Go to ${ref}`}
            onClick={() => reveal({ kind: 'entity', name: ref })}
          />
        )}
      </span>
    </>
  );
}
