import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { isNumeric } from '../../../../engine/core/field-types.ts';
import {
  type FieldChoice,
  fieldsIn,
  fieldsOfOwners,
  type MeasureKind,
  type MeasureParts,
  measureParts,
  measureText,
} from '../../../../engine/experiments/choices.ts';
import { OF_FIELD, OF_QUERY } from '../../../../engine/experiments/measures.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { traitsOf } from '../../../../engine/project/schema.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import { FieldPicker } from './field-picker.tsx';
import { Card, type FormProps, Group, Hint } from './form-parts.tsx';
import styles from './form.module.css';
import { QueryDraft } from './query-draft.tsx';

const KINDS: Readonly<Record<MeasureKind, { readonly label: string; readonly detail: string }>> = {
  field: { label: 'Field', detail: 'of a resource or an entity' },
  count: { label: 'Count', detail: 'of the entities that match' },
  sum: { label: 'Sum', detail: 'of a field over entities' },
  mean: { label: 'Mean', detail: 'of a field over entities' },
  min: { label: 'Least', detail: 'of a field over entities' },
  max: { label: 'Greatest', detail: 'of a field over entities' },
  first: { label: 'First tick', detail: 'in which a query held' },
  holds: { label: 'Whether', detail: 'a query holds at the end' },
};

const takesField = (kind: MeasureKind) => !OF_QUERY.some((each) => each === kind);
const isTotal = (kind: MeasureKind) => OF_FIELD.some((each) => each === kind);

export function Measures({ spec, view, faultAt, edit }: FormProps) {
  const { measures = [] } = spec;
  /** One that lacks its field or its query, and so is not in the project yet. */
  const [draft, setDraft] = useState<MeasureParts>();
  const resources = fieldsIn(view.resources).filter(({ text }) => !measures.includes(text));
  const kinds = Object.entries(KINDS).map(([kind, { label, detail }]) => ({
    value: `(${kind}`,
    label: `${label}…`,
    detail,
  }));

  function put(index: number, text: string | undefined) {
    const next = [...measures.slice(0, index), ...(text === undefined ? [] : [text]), ...measures.slice(index + 1)];
    const label = text === undefined ? `Stop measuring ${measures[index]}` : `Measure ${text}`;
    notifyFaults(edit(label, { measures: next.length > 0 ? next : undefined }));
  }

  function fillIn(parts: MeasureParts) {
    const isWhole = takesField(parts.kind) ? parts.field !== '' : parts.query !== '';
    setDraft(isWhole ? undefined : parts);
    if (isWhole) put(measures.length, measureText(parts));
  }

  function pick(value: string) {
    if (value.startsWith('(')) setDraft({ kind: value.slice(1) as MeasureKind, field: '', query: '' });
    else put(measures.length, value);
  }

  const add = (
    <Picker
      trigger={<IconButton icon={Plus} label="Add a measure" />}
      label="Choose a measure"
      choices={[...kinds, ...resources.map(({ text, field }) => ({ value: text, detail: field.doc }))]}
      onPick={pick}
    />
  );
  const cards = measures.map((text, index) => (
    <MeasureCard
      key={index}
      name={text}
      view={view}
      parts={measureParts(text)}
      fault={faultAt(`measures ${text}`)}
      onChange={(parts) => put(index, measureText(parts))}
      onRemove={() => put(index, undefined)}
    />
  ));
  // The draft has the key that it will have once it is whole, so that it keeps the focus.
  const drafted = draft && (
    <MeasureCard
      key={cards.length}
      name="the new measure"
      view={view}
      parts={draft}
      onChange={fillIn}
      onRemove={() => setDraft(undefined)}
    />
  );
  return (
    <Group title="Measure" action={add}>
      {[...cards, drafted]}
      {cards.length === 0 && !draft && <Hint>Only how many ticks each run took. Add what to note at its end.</Hint>}
    </Group>
  );
}

function fieldsFor(view: ProjectDocument, kind: MeasureKind): FieldChoice[] {
  if (kind === 'field') return [...fieldsIn(view.resources), ...fieldsOfOwners(view, 'entity')];
  const fields = isTotal(kind) ? fieldsIn({ ...view.traits, ...traitsOf(view) }) : [];
  return fields.filter(({ field }) => isNumeric(field) || field.type === 'bool');
}

interface MeasureCardProps {
  name: string;
  view: ProjectDocument;
  parts: MeasureParts;
  fault?: string;
  onChange(parts: MeasureParts): void;
  onRemove(): void;
}

function MeasureCard({ name, view, parts, fault, onChange, onRemove }: MeasureCardProps) {
  const { kind, field, query } = parts;
  const fields = useMemo(() => fieldsFor(view, kind), [view, kind]);
  const { label, detail } = KINDS[kind];
  const heading = takesField(kind) ? (
    <>
      {kind !== 'field' && <span className={styles.kind}>{label} of</span>}
      <FieldPicker
        label="Field to measure"
        value={field}
        fields={fields}
        onPick={({ text }) => onChange({ ...parts, field: text })}
      />
    </>
  ) : (
    <span className={styles.name}>
      {label} {detail}
    </span>
  );
  return (
    <Card name={name} heading={heading} fault={fault} onRemove={onRemove}>
      {kind !== 'field' && (
        <QueryDraft
          label={`Query of ${name}`}
          placeholder={isTotal(kind) ? 'Over all that have it' : 'A query'}
          view={view}
          value={query}
          quiet={fault !== undefined}
          onCommit={(query) => onChange({ ...parts, query })}
        />
      )}
    </Card>
  );
}
