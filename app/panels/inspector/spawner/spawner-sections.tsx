import { Plus, X } from 'lucide-react';
import type { Path } from '../../../../engine/core/errors.ts';
import { apportion } from '../../../../engine/project/world/apportion.ts';
import { splitFieldKey } from '../../../../engine/project/schema.ts';
import type { SpawnerSpec } from '../../../../engine/project/document.ts';
import { removeAt, setAt } from '../../../../engine/project/edits/paths.ts';
import { reveal } from '../../../state/ui/navigation.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import type { ShownProblem } from '../../../state/project/problems.ts';
import { type Refusal, useDocument } from '../../../state/project/project.ts';
import { IconButton, LinkButton } from '../../../widgets/base/button.tsx';
import { Select } from '../../../widgets/base/inputs.tsx';
import { FieldRows } from '../../../widgets/fields/field-rows.tsx';
import { numberEditor } from '../../../widgets/fields/number-control.tsx';
import { FormRow, Problem } from '../../../widgets/forms/form-row.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import styles from '../inspector.module.css';
import { Section } from '../section.tsx';
import { placementValues, rangeChoices, rangeField, reshape, type PlacementShape, SIZES } from './spawner-form.ts';
import { VaryItem } from '../../../widgets/fields/vary-item.tsx';

export interface SpawnerProps {
  spawner: SpawnerSpec;
  edit(label: string, change: (spawner: SpawnerSpec) => SpawnerSpec, squash?: string): Refusal;
  problemsAt(path: Path): ShownProblem[];
}

const SHAPES = Object.keys(SIZES) as PlacementShape[];
const PLAIN = { mixed: false, readOnly: false };

export function Weights({ spawner, edit, problemsAt }: SpawnerProps) {
  const weights = Object.entries(spawner.configs);
  const shares = apportion(spawner.count, Object.values(spawner.configs));
  const others = Object.keys(useDocument().configs ?? {}).filter((name) => !Object.hasOwn(spawner.configs, name));
  const set = (name: string, weight: unknown, squash?: string) =>
    edit(`Set the weight of ${name}`, (current) => setAt(current, ['configs', name], weight), squash);
  const add = (
    <Picker
      trigger={<IconButton icon={Plus} label="Add a config" />}
      label="Choose a config"
      choices={others.map((value) => ({ value }))}
      empty="There is no other config. Make one in the Configs panel."
      onPick={(name) => notifyFaults(set(name, 1))}
    />
  );
  const [problem] = problemsAt(['configs']);
  return (
    <Section
      title="Configs"
      hint="The count is divided exactly by these weights."
      actions={add}
      problems={problem && <Problem problem={problem} />}
    >
      {weights.length > 0 &&
        weights.map(([name, weight], index) => (
          <FormRow
            key={name}
            label={<LinkButton onClick={() => reveal({ kind: 'config', name })}>{name}</LinkButton>}
            action={
              <IconButton icon={X} label={`Take out ${name}`} onClick={() => notifyFaults(set(name, undefined))} />
            }
            menu={<VaryItem kind="spawner" name={spawner.id} path={['configs', name]} />}
            problem={problemsAt(['configs', name])[0]}
          >
            <numberEditor.Control
              {...PLAIN}
              field={{ type: 'f64', min: 0 }}
              path={[]}
              name={`Weight of ${name}`}
              value={weight}
              onChange={(value, squash) => set(name, value, squash)}
            />
            <span className={styles.share}>makes {shares[index]!.toLocaleString('en-US')}</span>
          </FormRow>
        ))}
    </Section>
  );
}

export function PlacementSection({ spawner: { id, placement, count }, edit }: SpawnerProps) {
  const place = (placementOf: (spawner: SpawnerSpec) => unknown, squash?: string) =>
    edit('Set the placement', (current) => setAt(current, ['placement'], placementOf(current)), squash);
  return (
    <Section title="Placement">
      <FormRow label="shape">
        <Select<PlacementShape | ''>
          aria-label="Placement.shape"
          value={placement?.shape ?? ''}
          options={[{ value: '', label: 'Where its config says' }, ...SHAPES]}
          onChange={(shape) => notifyFaults(place((current) => (shape ? reshape(current, shape) : undefined)))}
        />
      </FormRow>
      {placement && (
        <FieldRows
          name="Placement"
          fields={{ x: 'f64', y: 'f64', ...SIZES[placement.shape] }}
          values={placementValues(placement, count)}
          notes={{ menuOf: ([, ...rest]) => <VaryItem kind="spawner" name={id} path={['placement', ...rest]} /> }}
          onChange={(values, squash) => place((current) => ({ ...current.placement, ...values }), squash)}
        />
      )}
    </Section>
  );
}

export function Ranges({ spawner, edit, problemsAt }: SpawnerProps) {
  const document = useDocument();
  const ranges = Object.entries(spawner.random ?? {});
  const choices = rangeChoices(document, spawner);
  const set = (key: string, range: readonly unknown[], squash?: string) =>
    edit(`Set the range of ${key}`, (current) => setAt(current, ['random', key], range), squash);
  const remove = (key: string) =>
    edit(`Remove the range of ${key}`, (current) => removeAt(current, ['random', key], 0));
  const add = (
    <Picker
      trigger={<IconButton icon={Plus} label="Add a random range" />}
      label="Choose a field"
      choices={[...choices.keys()].map((value) => ({ value }))}
      empty="Its configs have no other number field."
      onPick={(key) => notifyFaults(set(key, [choices.get(key), choices.get(key)]))}
    />
  );
  return (
    <Section title="Random ranges" hint="Each entity draws its own value. The same seed draws the same." actions={add}>
      {ranges.length > 0 && (
        <div className={styles.ranges}>
          {ranges.map(([key, [least, most]]) => {
            const shared = { ...PLAIN, field: { type: rangeField(document, key).type }, path: splitFieldKey(key) };
            // One end pushes the other along, so that the two can be typed in either order.
            return (
              <FormRow
                key={key}
                label={key}
                hint={key}
                action={
                  <IconButton icon={X} label={`Remove the range of ${key}`} onClick={() => notifyFaults(remove(key))} />
                }
                menu={['Vary the least', 'Vary the most'].map((label, end) => (
                  <VaryItem key={label} kind="spawner" name={spawner.id} path={['random', key, end]}>
                    {label}
                  </VaryItem>
                ))}
                problem={[0, 1].flatMap((end) => problemsAt(['random', key, end]))[0]}
              >
                <numberEditor.Control
                  {...shared}
                  name={`Least ${key}`}
                  value={least}
                  onChange={(value, squash) => set(key, [value, Number(value) > most ? value : most], squash)}
                />
                <numberEditor.Control
                  {...shared}
                  name={`Most ${key}`}
                  value={most}
                  onChange={(value, squash) => set(key, [Number(value) < least ? value : least, value], squash)}
                />
              </FormRow>
            );
          })}
        </div>
      )}
    </Section>
  );
}
