import { X } from 'lucide-react';
import { renameEnumValue } from '../../../state/project/refactors/rename-actions.ts';
import {
  type FieldAddress,
  fieldLabel,
  moveEnumValue,
  setFieldOption,
} from '../../../../engine/project/edits/fields.ts';
import { editDocument } from '../../../state/project/project.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { FormRow } from '../../../widgets/forms/form-row.tsx';
import { refactorDocument } from '../../../state/project/refactors/refactor.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';

export function EnumValues({ address, values }: { address: FieldAddress; values: readonly string[] }) {
  const label = fieldLabel(address);

  function add(value: string) {
    if (value === '') return undefined;
    return editDocument(`Add ${value} to ${label}`, (document) =>
      setFieldOption(document, address, 'values', [...values, value]),
    );
  }

  const deleteButton = (value: string) => {
    const action = `Delete ${value} from ${label}`;
    const change = (document: ProjectDocument) => moveEnumValue(document, address, value);
    return <IconButton icon={X} label={action} onClick={() => refactorDocument({ label: action, change })} />;
  };

  return (
    <>
      {values.map((value, index) => (
        <FormRow key={index} label={index === 0 && 'Values'} action={values.length > 1 && deleteButton(value)}>
          <DraftInput
            label={`Value ${index + 1} of ${label}`}
            value={value}
            onCommit={(to) => renameEnumValue(address, value, to)}
          />
        </FormRow>
      ))}
      <FormRow label="">
        <DraftInput label={`New value of ${label}`} placeholder="Add a value" value="" onCommit={add} />
      </FormRow>
    </>
  );
}
