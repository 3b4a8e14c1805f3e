import { ChevronDown } from 'lucide-react';
import type { FieldChoice } from '../../../../engine/experiments/choices.ts';
import { Button } from '../../../widgets/base/button.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import styles from './form.module.css';

interface Props<Choice> {
  label: string;
  /** Empty while there is none. */
  value: string;
  fields: readonly Choice[];
  onPick(choice: Choice): void;
}

export function FieldPicker<Choice extends Partial<FieldChoice> & { text: string }>(props: Props<Choice>) {
  const { label, value, fields, onPick } = props;
  const trigger = (
    <Button className={styles.picked} aria-label={`${label}: ${value || 'none'}`} title={value}>
      <span>{value || 'Choose…'}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Picker
      trigger={trigger}
      label={label}
      choices={fields.map(({ text, field }) => ({ value: text, detail: field?.doc }))}
      empty="The project has no such field."
      onPick={(picked) => onPick(fields.find(({ text }) => text === picked)!)}
    />
  );
}
