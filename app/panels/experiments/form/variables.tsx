import { Plus } from 'lucide-react';
import { useMemo } from 'react';
import { targetChoices } from '../../../../engine/experiments/choices.ts';
import { findTarget } from '../../../../engine/experiments/targets.ts';
import { parseValue, type VariedValues, typedText } from '../../../../engine/experiments/values.ts';
import type { Named } from '../../../../engine/project/document.ts';
import { addVariable } from '../../../state/experiments/vary-this.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import { attempt } from './attempt.ts';
import { Card, type FormProps, Group, Hint } from './form-parts.tsx';
import { ValuesEditor } from './values-editor.tsx';

function without<T>(named: Named<T>, key: string): Named<T> | undefined {
  const rest = Object.entries(named).filter(([other]) => other !== key);
  return rest.length > 0 ? Object.fromEntries(rest) : undefined;
}

export function Variables({ spec, view, faultAt, edit }: FormProps) {
  const { vary = {}, set = {} } = spec;
  const systems = useTopic('graph', null)?.graph.systems;
  const targets = useMemo(() => targetChoices(view, systems?.map(({ name }) => name) ?? []), [view, systems]);
  const add = (
    <Picker
      trigger={<IconButton icon={Plus} label="Add something to vary" />}
      label="Choose what to vary"
      choices={targets.flatMap(({ text, doc }) => (Object.hasOwn(vary, text) ? [] : { value: text, detail: doc }))}
      empty="The project has no fields yet."
      onPick={(target) => addVariable(view, spec, target)}
    />
  );
  return (
    <Group title="Vary" action={add}>
      {Object.entries(vary).map(([text, values]) => {
        const target = findTarget(view, text);
        const change = (next: VariedValues) => edit(`Set the values of ${text}`, { vary: { ...vary, [text]: next } });
        const remove = () => notifyFaults(edit(`Stop varying ${text}`, { vary: without(vary, text) }));
        return (
          <Card key={text} name={text} fault={faultAt(`vary ${text}`)} onRemove={remove}>
            {target && <ValuesEditor name={text} target={target} values={values} onChange={change} />}
          </Card>
        );
      })}
      {Object.keys(vary).length === 0 && (
        <Hint>Nothing but the seed. Add a field here, or choose Vary this in its menu.</Hint>
      )}
      {Object.entries(set).map(([text, value]) => {
        const field = findTarget(view, text)?.field;
        const change = (typed: string) => edit(`Set ${text}`, { set: { ...set, [text]: parseValue(typed, field!) } });
        const remove = () => notifyFaults(edit(`Stop setting ${text}`, { set: without(set, text) }));
        return (
          <Card key={text} name={text} fault={faultAt(`set ${text}`)} onRemove={remove}>
            <DraftInput
              label={`Value of ${text}`}
              readOnly={!field}
              value={typedText(value)}
              onCommit={(typed) => attempt(() => change(typed))}
            />
            <Hint>The same in every run.</Hint>
          </Card>
        );
      })}
    </Group>
  );
}
