import { useRef, useState } from 'react';
import { defaultJson, overlay } from '../../../engine/core/field-types.ts';
import { expand } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import type { WorldSchema } from '../../../engine/protocol/project-shapes.ts';
import type { ValueColumn, ValueTable } from '../../../engine/protocol/world-shapes.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import type { MatchEdit } from '../../state/entities/editor-types.ts';
import { useEntityEditor } from '../../state/entities/editor.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Segmented, Select } from '../../widgets/base/inputs.tsx';
import { FieldRow } from '../../widgets/fields/field-rows.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import { nestedValues, settableFields } from './settable-fields.ts';

const KINDS = ['Field', 'Flag', 'Trait', 'Despawn'] as const;

interface FormProps {
  table: ValueTable;
  schema: WorldSchema;
  onEdit(edit: MatchEdit): void;
}

/** Nothing changes until a button is pressed, since an edit may change what matches. */
export function BulkForm(props: FormProps) {
  const { table, schema, onEdit } = props;
  const [kind, setKind] = useState<(typeof KINDS)[number]>('Field');
  const editor = useEntityEditor();
  const kinds = KINDS.filter((each) => each !== 'Flag' || schema.flags.length > 0);
  return (
    <>
      <Segmented label="What to change" value={kind} options={kinds} onChange={(next) => setKind(next)} />
      <p>{editor.describeMatches(table.total)} </p>
      {kind === 'Field' && <FieldForm {...props} />}
      {kind === 'Flag' && (
        <NameForm
          label="Flag"
          names={schema.flags}
          verbs={['Clear', 'Set']}
          onDo={(flag, on) => onEdit({ op: 'flag', flag, on })}
        />
      )}
      {kind === 'Trait' && (
        <NameForm
          label="Trait"
          names={Object.keys(schema.traits)}
          verbs={['Remove', 'Add']}
          onDo={(trait, on) => onEdit({ op: on ? 'add' : 'remove', trait })}
        />
      )}
      {kind === 'Despawn' && (
        <footer>
          <Button variant="danger" onClick={() => onEdit({ op: 'despawn' })}>
            Despawn all
          </Button>
        </footer>
      )}
    </>
  );
}

interface NameFormProps {
  label: string;
  names: readonly string[];
  verbs: readonly [off: string, on: string];
  onDo(name: string, on: boolean): void;
}

function NameForm({ label, names, verbs: [off, on], onDo }: NameFormProps) {
  const [name, setName] = useState(names[0]!);
  return (
    <>
      <FormRow label={label}>
        <Select aria-label={label} value={name} options={names} onChange={setName} />
      </FormRow>
      <footer>
        <Button onClick={() => onDo(name, false)}>{off}</Button>
        <Button variant="primary" onClick={() => onDo(name, true)}>
          {on}
        </Button>
      </footer>
    </>
  );
}

function FieldForm({ table, schema, onEdit }: FormProps) {
  const fields = settableFields(schema, table.columns);
  const [path, setPath] = useState(fields[0]!.path);
  const column = fields.find((field) => field.path === path) ?? fields[0]!;
  const start = table.rows[0]?.values[table.columns.findIndex((shown) => shown.path === column.path)];
  return (
    <>
      <FormRow label="Field">
        <Select aria-label="Field" value={column.path} options={fields.map(({ path }) => path)} onChange={setPath} />
      </FormRow>
      <ValueForm key={column.path} column={column} start={start ?? defaultJson(column.field)} onEdit={onEdit} />
    </>
  );
}

function ValueForm({ column, start, onEdit }: { column: ValueColumn; start: Json } & Pick<FormProps, 'onEdit'>) {
  const { trait, steps, field } = column;
  const [value, setValue] = useState(start);
  const latest = useRef(start);
  const form = useRef<HTMLDivElement>(null);

  function change(changed: Json) {
    setValue((latest.current = overlay(expand(field), latest.current, changed)));
    return undefined;
  }

  function apply() {
    commitDrafts();
    const refused = form.current!.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (refused) refused.focus();
    else onEdit({ op: 'set', trait, values: nestedValues(steps, latest.current) });
  }

  return (
    <div ref={form}>
      <FieldRow
        spec={field}
        path={[trait, ...steps]}
        label="Value"
        depth={0}
        notes={{}}
        value={value}
        onChange={change}
      />
      <footer>
        <Button variant="primary" onClick={apply}>
          Set on all
        </Button>
      </footer>
    </div>
  );
}
