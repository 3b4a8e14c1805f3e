import type { Field, ShowKind, ShowOptions } from '../../../../engine/core/field.ts';
import type { Json } from '../../../../engine/core/json.ts';
import { canShow, SHOW_KINDS, showOf } from '../../../../engine/core/show.ts';
import { type FieldAddress, fieldLabel, setFieldOption } from '../../../../engine/project/edits/fields.ts';
import { editDocument } from '../../../state/project/project.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { Checkbox, InlineError, Select } from '../../../widgets/base/inputs.tsx';
import { FormRow } from '../../../widgets/forms/form-row.tsx';

const SPACES = [
  { value: 'entity', label: 'the entity' },
  { value: 'parent', label: 'its parent' },
  { value: 'corner', label: 'its parent’s corner' },
  { value: 'world', label: 'the world' },
] as const;

/** As short as it can be written. */
function written({ space, closed, ...rest }: ShowOptions): Json {
  const hasPoints = rest.as === 'point' || rest.as === 'path';
  const show = {
    ...rest,
    ...(hasPoints && space && space !== 'entity' && { space }),
    ...(rest.as === 'path' && closed && { closed }),
  };
  return Object.keys(show).length === 1 ? show.as : show;
}

/** How a trait's field shows in the viewport, where its type has a way to. */
export function ShowRows({ address, field }: { address: FieldAddress; field: Field }) {
  const isInList = address.path.some((step) => typeof step === 'number');
  const kinds = SHOW_KINDS.filter((kind) => canShow(field, kind) && !(kind === 'label' && isInList));
  if (address.definition.kind !== 'trait' || kinds.length === 0) return null;
  const label = fieldLabel(address);
  const show = showOf(field);

  function set(next: ShowOptions | undefined) {
    const value = next && written(next);
    notifyFaults(
      editDocument(`Set how ${label} shows`, (document) => setFieldOption(document, address, 'show', value)),
    );
  }

  return (
    <>
      <FormRow label="Show as">
        <Select<ShowKind | 'nothing'>
          aria-label={`Show ${label} as`}
          value={show?.as ?? 'nothing'}
          options={['nothing', ...kinds]}
          onChange={(as) => set(as === 'nothing' ? undefined : { ...show, as })}
        />
      </FormRow>
      {!show && field.show !== undefined && (
        <InlineError>Its "show", {JSON.stringify(field.show)}, does not fit and is passed over.</InlineError>
      )}
      {(show?.as === 'point' || show?.as === 'path') && (
        <FormRow label="Relative to">
          <Select
            aria-label={`${label} is relative to`}
            value={show.space ?? 'entity'}
            options={SPACES}
            onChange={(space) => set({ ...show, space })}
          />
        </FormRow>
      )}
      {show?.as === 'path' && (
        <FormRow label="Closed">
          <Checkbox
            aria-label={`${label} is closed`}
            checked={show.closed ?? false}
            onChange={(closed) => set({ ...show, closed })}
          />
        </FormRow>
      )}
    </>
  );
}
