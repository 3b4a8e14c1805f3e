import { Copy, Ghost, Sparkles, Trash2 } from 'lucide-react';
import { setAt } from '../../../../engine/project/edits/paths.ts';
import { formatCount, LIMITS } from '../../../../engine/project/limits.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { useDocument } from '../../../state/project/project.ts';
import { deleteSpawner, duplicateSpawner, editSpawner, renameSpawner } from '../../../state/project/spawner-actions.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Checkbox } from '../../../widgets/base/inputs.tsx';
import { EmptyState, PanelBody } from '../../../widgets/base/panel.tsx';
import { FieldRow } from '../../../widgets/fields/field-rows.tsx';
import { FormRow } from '../../../widgets/forms/form-row.tsx';
import { HALTED_HINT } from '../entity-options.tsx';
import { Header } from '../header.tsx';
import { SavedNote } from '../live-note.tsx';
import { problemsUnder } from '../problems-under.ts';
import { PlacementSection, Ranges, type SpawnerProps, Weights } from './spawner-sections.tsx';
import styles from '../inspector.module.css';
import { VaryItem } from '../../../widgets/fields/vary-item.tsx';

const TOO_MANY = { message: `Spawners make at most ${formatCount(LIMITS.spawned)} entities.` };

/** A spawner's form. The stopped world is rebuilt on each edit, so the viewport is its preview. */
export default function SpawnerInspector({ id }: { id: string }) {
  const document = useDocument();
  const index = document.spawners?.findIndex((spawner) => spawner.id === id) ?? -1;
  const spawner = document.spawners?.[index];
  if (!spawner) return <EmptyState icon={Ghost} title={`${id} is not in the project`} />;

  const edit: SpawnerProps['edit'] = (label, change, squash) => editSpawner(id, label, change, { squash });
  const props = { spawner, edit, problemsAt: problemsUnder(document, ['spawners', index]) };
  const set = (key: 'count' | 'halted', value: unknown, squash?: string) =>
    edit(`Set ${key} of ${id}`, (current) => setAt(current, [key], value), squash);
  return (
    <>
      <Header icon={<Sparkles aria-hidden />} label="Spawner id" name={id} onRename={(to) => renameSpawner(id, to)}>
        <IconButton icon={Copy} label="Duplicate spawner" onClick={() => duplicateSpawner(id)} />
        <IconButton icon={Trash2} label="Delete spawner" onClick={() => deleteSpawner(id)} />
      </Header>
      <PanelBody>
        <div className={styles.options}>
          <FieldRow
            spec={{ type: 'u32', min: 0, doc: 'How many entities it makes.' }}
            path={['Spawner', 'count']}
            label="Count"
            depth={0}
            value={spawner.count}
            notes={{ menuOf: () => <VaryItem kind="spawner" name={id} path={['count']} /> }}
            onChange={(value, squash) => (Number(value) > LIMITS.spawned ? [TOO_MANY] : set('count', value, squash))}
          />
          <FormRow label="Start halted" hint={HALTED_HINT}>
            <Checkbox
              aria-label="Start halted"
              checked={spawner.halted ?? false}
              onChange={(on) => notifyFaults(set('halted', on || undefined))}
            />
          </FormRow>
        </div>
        <Weights {...props} />
        <PlacementSection {...props} />
        <Ranges {...props} />
      </PanelBody>
      <SavedNote>Edits are saved, and show once the world is stopped.</SavedNote>
    </>
  );
}
