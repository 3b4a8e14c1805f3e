import { ListPlus } from 'lucide-react';
import { type SubmitEvent, useMemo, useState } from 'react';
import { isNumeric } from '../../../../engine/core/field-types.ts';
import type { Field } from '../../../../engine/core/field.ts';
import { quoteName } from '../../../../engine/debug/query/tokens.ts';
import { fieldsIn } from '../../../../engine/experiments/choices.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { traitsOf } from '../../../../engine/project/schema.ts';
import { Button, IconButton } from '../../../widgets/base/button.tsx';
import { Segmented, Select, TextInput } from '../../../widgets/base/inputs.tsx';
import { Popover } from '../../../widgets/base/popover.tsx';
import { FieldPicker } from './field-picker.tsx';
import styles from './form.module.css';

/** A field, or without one a config, a trait or a flag. */
interface Subject {
  readonly text: string;
  readonly field?: Field;
}

const EQUAL = [
  { value: '==', label: 'is' },
  { value: '!=', label: 'is not' },
];
const ORDERED = [
  { value: '>', label: 'is more than' },
  { value: '>=', label: 'is at least' },
  { value: '<', label: 'is less than' },
  { value: '<=', label: 'is at most' },
  ...EQUAL,
];
const SWITCHED = [
  { value: '', label: 'is on' },
  { value: '!', label: 'is off' },
];
const MATCHED = [
  { value: '', label: 'an entity is or has this' },
  { value: '!', label: 'an entity is not, or lacks this' },
];

function subjectsIn(view: ProjectDocument): Subject[] {
  const canCompare = ({ field }: Required<Subject>) =>
    isNumeric(field) || ['bool', 'enum', 'string'].includes(field.type);
  const names = [...Object.keys(view.configs ?? {}), ...Object.keys(view.traits ?? {}), ...(view.flags ?? [])];
  return [
    ...fieldsIn(view.resources).filter(canCompare),
    ...[...new Set(names)].map((name) => ({ text: quoteName(name) })),
    ...fieldsIn({ ...view.traits, ...traitsOf(view) }).filter(canCompare),
  ];
}

function testsOf(field: Field | undefined) {
  if (!field) return MATCHED;
  return field.type === 'bool' ? SWITCHED : isNumeric(field) ? ORDERED : EQUAL;
}

function firstValueOf(field: Field | undefined): string {
  if (field?.type === 'enum') return field.values[0]!;
  return field?.type === 'string' ? '' : '0';
}

interface Props {
  /** The query's. */
  label: string;
  view: ProjectDocument;
  query: string;
  onChange(query: string): void;
}

/** Adds a term to a query, put together from lists. */
export function TermBuilder({ label, view, query, onChange }: Props) {
  const [open, setOpen] = useState(false);
  const trigger = <IconButton icon={ListPlus} label={`Add a condition to ${label}`} hint="Add a condition" />;
  function change(next: string) {
    setOpen(false);
    onChange(next);
  }
  return (
    <Popover trigger={trigger} label="Condition" open={open} onOpenChange={setOpen}>
      <TermForm view={view} query={query} onChange={change} />
    </Popover>
  );
}

function TermForm({ view, query, onChange }: Omit<Props, 'label'>) {
  const subjects = useMemo(() => subjectsIn(view), [view]);
  const [{ text, field }, setSubject] = useState<Subject>({ text: '' });
  const [test, setTest] = useState('');
  const [value, setValue] = useState('');
  const [joint, setJoint] = useState('And');
  const compares = field !== undefined && field.type !== 'bool';
  const isNumber = compares && isNumeric(field);
  const isWhole = text !== '' && (!isNumber || (value.trim() !== '' && Number.isFinite(Number(value))));

  function pick(subject: Subject) {
    setSubject(subject);
    setTest(testsOf(subject.field)[0]!.value);
    setValue(firstValueOf(subject.field));
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const quoted = `"${value.replace(/["\\]/g, '\\$&')}"`;
    const term = compares ? `${text} ${test} ${isNumber ? Number(value) : quoted}` : test + text;
    if (query === '') onChange(term);
    else if (joint === 'And') onChange(`${query}, ${term}`);
    else onChange(`${query.includes(',') ? `(${query})` : query} | ${term}`);
  }

  return (
    <form className={styles.term} onSubmit={submit}>
      {query !== '' && <Segmented label="Join it by" value={joint} options={['And', 'Or']} onChange={setJoint} />}
      <FieldPicker label="What to look at" value={text} fields={subjects} onPick={pick} />
      {text !== '' && <Select aria-label="Comparison" value={test} options={testsOf(field)} onChange={setTest} />}
      {compares &&
        (field.type === 'enum' ? (
          <Select aria-label="Value" value={value} options={field.values} onChange={setValue} />
        ) : (
          <TextInput
            aria-label="Value"
            aria-invalid={!isWhole}
            value={value}
            onChange={({ target }) => setValue(target.value)}
          />
        ))}
      <Button type="submit" variant="primary" disabled={!isWhole}>
        Add
      </Button>
    </form>
  );
}
