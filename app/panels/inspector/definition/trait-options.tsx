import { Plus } from 'lucide-react';
import type { TraitSpec } from '../../../../engine/project/document.ts';
import { traitsOf } from '../../../../engine/project/schema.ts';
import { setRelation } from '../../../../engine/project/edits/definitions.ts';
import { setAt } from '../../../../engine/project/edits/paths.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../../state/project/project.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Checkbox, Select } from '../../../widgets/base/inputs.tsx';
import { TraitDot } from '../../../widgets/base/trait-chip.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { FormRow } from '../../../widgets/forms/form-row.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import styles from '../inspector.module.css';
import { LinkList } from '../link-list.tsx';
import { refactorDocument } from '../../../state/project/refactors/refactor.ts';

const ON_DESPAWN = [
  { value: 'remove', label: 'Remove the relation' },
  { value: 'despawn', label: 'Despawn this entity too' },
] as const;

export function TraitOptions({ name, spec }: { name: string; spec: TraitSpec }) {
  const { requires = [], relation, shared = false, debug = '' } = spec;
  const others = Object.keys(traitsOf(useDocument())).filter((other) => other !== name && !requires.includes(other));

  function set<Key extends keyof TraitSpec>(key: Key, value: TraitSpec[Key]) {
    notifyFaults(editDocument(`Set ${key} of ${name}`, (document) => setAt(document, ['traits', name, key], value)));
  }

  const setRequires = (next: readonly string[]) => set('requires', next.length > 0 ? next : undefined);

  function toggleRelation(on: boolean) {
    const label = `Make ${name} a ${on ? 'relation' : 'plain trait'}`;
    void refactorDocument({
      label,
      verb: 'Change',
      change: (document) => setRelation(document, name, on ? {} : undefined),
    });
  }

  return (
    <>
      <FormRow label="Requires" hint="Traits that an entity must also have. Adding this one adds them.">
        <LinkList
          subjects={requires.map((required) => ({ kind: 'trait', name: required }))}
          onRemove={(required) => setRequires(requires.filter((other) => other !== required))}
        >
          <Picker
            trigger={<IconButton icon={Plus} label="Require a trait" />}
            label="Choose a trait"
            choices={others.map((value) => ({ value, icon: <TraitDot name={value} /> }))}
            empty="It requires every other trait already."
            onPick={(required) => setRequires([...requires, required])}
          />
        </LinkList>
      </FormRow>
      <FormRow label="Shared" hint="A relation cannot be shared.">
        <Checkbox
          aria-label="Shared"
          checked={shared}
          disabled={!!relation}
          onChange={(on) => set('shared', on || undefined)}
        >
          <span className={styles.muted}>Store equal values once</span>
        </Checkbox>
      </FormRow>
      <FormRow label="Relation" hint="A relation can be searched from either end.">
        <Checkbox aria-label="Relation" checked={!!relation} disabled={shared} onChange={toggleRelation}>
          <span className={styles.muted}>Point at another entity</span>
        </Checkbox>
      </FormRow>
      {relation && (
        <FormRow label="If target dies" hint="What happens when the target is despawned.">
          <Select
            aria-label="On target despawn"
            value={relation.onTargetDespawn ?? 'remove'}
            options={ON_DESPAWN}
            onChange={(onTargetDespawn) => set('relation', { ...relation, onTargetDespawn })}
          />
        </FormRow>
      )}
      <FormRow
        label="Debug text"
        hint="Debug views show this in place of the fields. {name} stands for a field's value."
      >
        <DraftInput
          label={`Debug text of ${name}`}
          placeholder="Its fields"
          value={debug}
          onCommit={(text) => void set('debug', text || undefined)}
        />
      </FormRow>
    </>
  );
}
