import type { Path } from '../../../../engine/core/errors.ts';
import type { Field, NumberField } from '../../../../engine/core/field.ts';
import { defaultJson, isFloat, isNumeric } from '../../../../engine/core/field-types.ts';
import { ITEM, specPath } from '../../../../engine/project/edits/definition.ts';
import {
  clearDefault,
  type FieldAddress,
  fieldLabel,
  setDefault,
  setFieldOption,
} from '../../../../engine/project/edits/fields.ts';
import { getAt, setAt } from '../../../../engine/project/edits/paths.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../../state/project/project.ts';
import { FieldRow } from '../../../widgets/fields/field-rows.tsx';
import { parseNumber } from '../../../widgets/fields/number-text.ts';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { FormRow, type ValueMark } from '../../../widgets/forms/form-row.tsx';
import { DocRow } from '../doc-row.tsx';
import { problemsUnder } from '../problems-under.ts';
import { ShowRows } from './show-rows.tsx';

const BOUNDS = { min: 'Min', max: 'Max', step: 'Step' } as const;

interface Props<F extends Field = Field> {
  address: FieldAddress;
  field: F;
}

export function hasDetails(field: Field): boolean {
  return ['doc', 'show', ...Object.keys(BOUNDS)].some((option) => option in field);
}

export function DefaultRow({ address, field }: Props) {
  const { definition, path } = address;
  const problemsAt = problemsUnder(useDocument(), [...specPath(definition, path), 'default']);
  const label = fieldLabel(address);
  // A struct's members have defaults of their own, and a resource's are edited as its values.
  const editedElsewhere =
    (field.type === 'struct' && field.default === undefined) ||
    (definition.kind === 'resource' && !path.includes(ITEM));
  if (editedElsewhere || field.type === 'object') return null;

  function markOf([, ...part]: Path): ValueMark | undefined {
    if (getAt(field.default, part) === undefined) return undefined;
    const clear = () =>
      editDocument(`Clear the default of ${label}`, (document) => clearDefault(document, address, part));
    return { kind: 'override', hint: 'Clear this default', revert: () => notifyFaults(clear()) };
  }

  return (
    <FieldRow
      spec={field}
      path={[`Default of ${label}`]}
      label="Default"
      depth={0}
      value={defaultJson(field)}
      notes={{ markOf, problemAt: ([, ...part]) => problemsAt(part)[0] }}
      onChange={(value, squash) =>
        editDocument(`Set the default of ${label}`, (document) => setDefault(document, address, value), { squash })
      }
    />
  );
}

function BoundRow({ address, field, bound }: Props<NumberField> & { bound: keyof typeof BOUNDS }) {
  const label = fieldLabel(address);

  function commit(text: string) {
    const parsed = text.trim() === '' ? { value: undefined } : parseNumber(isFloat(field) ? 'f64' : field.type, text);
    if ('problem' in parsed) return [{ message: parsed.problem }];
    const { min, max, step } = setAt(field, [bound], parsed.value);
    if (parsed.value === 'NaN') return [{ message: `The ${bound} cannot be NaN.` }];
    if (bound === 'step' && Number(step) <= 0) return [{ message: 'The step must be above 0.' }];
    if (bound !== 'step' && Number(min) > Number(max))
      return [{ message: `The min, ${min}, is above the max, ${max}.` }];
    return editDocument(`Set the ${bound} of ${label}`, (document) =>
      setFieldOption(document, address, bound, parsed.value),
    );
  }

  return (
    <FormRow label={BOUNDS[bound]}>
      <DraftInput
        label={`${BOUNDS[bound]} of ${label}`}
        placeholder={bound === 'step' ? '1' : 'None'}
        value={String(field[bound] ?? '')}
        onCommit={commit}
      />
    </FormRow>
  );
}

export function FieldDetails({ address, field }: Props) {
  return (
    <>
      {isNumeric(field) &&
        (['min', 'max', 'step'] as const).map((bound) => (
          <BoundRow key={bound} address={address} field={field} bound={bound} />
        ))}
      <ShowRows address={address} field={field} />
      <DocRow
        name={fieldLabel(address)}
        doc={field.doc}
        change={(document, doc) => setFieldOption(document, address, 'doc', doc)}
      />
    </>
  );
}
