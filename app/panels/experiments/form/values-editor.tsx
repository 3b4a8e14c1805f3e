import { isFloat, isNumeric } from '../../../../engine/core/field-types.ts';
import type { Field } from '../../../../engine/core/field.ts';
import type { Json } from '../../../../engine/core/json.ts';
import { valuesAround } from '../../../../engine/experiments/first-values.ts';
import { tidy } from '../../../../engine/experiments/scale.ts';
import type { Range } from '../../../../engine/experiments/specs.ts';
import type { VariedTarget } from '../../../../engine/experiments/targets.ts';
import {
  listOf,
  parseValues,
  type VariedValues,
  valuesText,
  typedText,
} from '../../../../engine/experiments/values.ts';
import type { Refusal } from '../../../state/project/project.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { LinkButton } from '../../../widgets/base/button.tsx';
import { Checkbox } from '../../../widgets/base/inputs.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { attempt } from './attempt.ts';
import { Hint } from './form-parts.tsx';
import styles from './form.module.css';

/** A longer range is not spelt out as a list. */
const LONGEST_LIST = 200;

interface ValuesProps<V = VariedValues> {
  name: string;
  values: V;
  onChange(values: VariedValues): Refusal;
}

export function ValuesEditor({ name, target, values, onChange }: ValuesProps & { target: VariedTarget }) {
  const { field, value } = target;
  const options = field.type === 'bool' ? [false, true] : field.type === 'enum' ? field.values : undefined;
  if (options && !('from' in values))
    return <Ticked name={name} options={options} values={values} onChange={onChange} />;
  const isRange = 'from' in values;
  const switchForm = () =>
    notifyFaults(attempt(() => onChange(isRange ? asList(values, field) : asRange(values, target))));
  const now = name.startsWith('scale(') ? 'Times the values as they are.' : `Now ${typedText(value)}.`;
  return (
    <>
      {isRange ? (
        <RangeInputs name={name} values={values} onChange={onChange} />
      ) : (
        <DraftInput
          label={`Values of ${name}`}
          title="Values, with commas between them."
          value={valuesText(values)}
          onCommit={(text) => attempt(() => onChange(parseValues(text, field)))}
        />
      )}
      <Hint>
        {now} {name.endsWith(':Transform.rotation') && 'In radians. '}
        {isNumeric(field) && <LinkButton onClick={switchForm}>{isRange ? 'Use a list' : 'Use a range'}</LinkButton>}
      </Hint>
    </>
  );
}

function asList(range: Range, field: Field): VariedValues {
  const list = listOf(range, field);
  return list.length > LONGEST_LIST ? [list[0]!, list.at(-1)!] : list;
}

function asRange(list: readonly Json[], target: VariedTarget): VariedValues {
  const numbers = [...new Set(list.map(Number))].filter(Number.isFinite).sort((a, b) => a - b);
  if (numbers.length < 2) return valuesAround(target);
  const from = numbers[0]!;
  const to = numbers.at(-1)!;
  const step = tidy((to - from) / (numbers.length - 1));
  return { from, to, step: isFloat(target.field) ? step : Math.round(step) };
}

function RangeInputs({ name, values, onChange }: ValuesProps<Range>) {
  function commit(key: keyof Range, text: string): Refusal {
    const number = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(number)) return [{ message: 'Give a number.' }];
    return key === 'step' && number <= 0 ? [{ message: 'Give more than 0.' }] : onChange({ ...values, [key]: number });
  }
  const input = (key: keyof Range, label: string) => (
    <DraftInput
      label={`${label} of ${name}`}
      inputMode="decimal"
      value={String(values[key] ?? 1)}
      onCommit={(text) => commit(key, text)}
    />
  );
  return (
    <div className={styles.range}>
      {input('from', 'First value')}
      <span>to</span>
      {input('to', 'Last value')}
      <span>by</span>
      {input('step', 'Step')}
    </div>
  );
}

/** A value that is none of the options is shown too, so that it can be taken out. */
function Ticked({ options, values, onChange }: ValuesProps<readonly Json[]> & { options: readonly Json[] }) {
  const all = [...new Set([...options, ...values])];
  const toggle = (option: Json, on: boolean) => all.filter((each) => (each === option ? on : values.includes(each)));
  return (
    <div className={styles.ticked}>
      {all.map((option, index) => (
        <Checkbox
          key={index}
          checked={values.includes(option)}
          onChange={(on) => notifyFaults(onChange(toggle(option, on)))}
        >
          {typeof option === 'boolean' ? (option ? 'on' : 'off') : typedText(option)}
        </Checkbox>
      ))}
    </div>
  );
}
