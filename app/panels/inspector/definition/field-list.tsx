import { ChevronDown, Plus, SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import { expand, type Fields, type FieldSpec, type FieldType } from '../../../../engine/core/field.ts';
import { renameFieldEverywhere } from '../../../state/project/refactors/rename-actions.ts';
import { ITEM } from '../../../../engine/project/edits/definition.ts';
import { addField, deleteField, type FieldAddress, fieldLabel } from '../../../../engine/project/edits/fields.ts';
import { freeName } from '../../../../engine/project/edits/free-name.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { editDocument } from '../../../state/project/project.ts';
import { Button, IconButton } from '../../../widgets/base/button.tsx';
import { EDITORS } from '../../../widgets/fields/editors.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { Picker } from '../../../widgets/forms/picker.tsx';
import styles from './definition.module.css';
import { EnumValues } from './enum-values.tsx';
import { DefaultRow, FieldDetails, hasDetails } from './field-options.tsx';
import { refactorDocument } from '../../../state/project/refactors/refactor.ts';
import { changeFieldType } from '../../../state/project/definition-actions.ts';

const TYPES = Object.entries(EDITORS).map(([value, { about }]) => ({ value, detail: about }));

const inside = ({ definition, path }: FieldAddress, step: string | number) => ({ definition, path: [...path, step] });

interface FieldCardProps {
  address: FieldAddress;
  spec: FieldSpec;
  /** It, or a field around it, was added since this form opened. */
  justAdded: boolean;
  autoFocus?: boolean;
}

/** A field's name, type and options; or a list's items', which have no name. */
function FieldCard({ address, spec, justAdded, autoFocus }: FieldCardProps) {
  const field = expand(spec);
  const [detailed, setDetailed] = useState(hasDetails(field));
  const label = fieldLabel(address);
  const name = address.path.at(-1);

  return (
    <div role="group" aria-label={`Field ${label}`} className={styles.card}>
      <div className={styles.top}>
        {name === ITEM ? (
          <span className={styles.item}>Each item</span>
        ) : (
          <DraftInput
            label={`Name of ${label}`}
            className={styles.name}
            autoFocus={autoFocus}
            value={String(name)}
            onCommit={(to) => renameFieldEverywhere(address, to)}
          />
        )}
        <Picker
          trigger={
            <Button aria-label={`Type of ${label}`} className={styles.type}>
              {field.type}
              <ChevronDown aria-hidden />
            </Button>
          }
          label="Choose a type"
          choices={TYPES}
          onPick={(type) => changeFieldType(address, type as FieldType, justAdded)}
        />
        <IconButton
          icon={SlidersHorizontal}
          label={`Options of ${label}`}
          hint="More options"
          aria-expanded={detailed}
          onClick={() => setDetailed(!detailed)}
        />
        {name !== ITEM && (
          <IconButton
            icon={X}
            label={`Delete ${label}`}
            onClick={() =>
              refactorDocument({ label: `Delete ${label}`, change: (document) => deleteField(document, address) })
            }
          />
        )}
      </div>
      {field.type === 'enum' && <EnumValues address={address} values={field.values} />}
      <DefaultRow address={address} field={field} />
      {detailed && <FieldDetails address={address} field={field} />}
      {field.type === 'list' && (
        <div className={styles.list}>
          <FieldCard address={inside(address, ITEM)} spec={field.of} justAdded={justAdded} />
        </div>
      )}
      {field.type === 'struct' && <FieldList parent={address} fields={field.fields} justAdded={justAdded} />}
    </div>
  );
}

interface FieldListProps {
  /** A struct field, or with an empty path the definition itself. */
  parent: FieldAddress;
  fields: Fields;
  justAdded?: boolean;
}

export function FieldList({ parent, fields, justAdded = false }: FieldListProps) {
  const [added, setAdded] = useState<{ name: string; count: number }>();
  const count = Object.keys(fields).length;

  function add() {
    const name = freeName('field', (candidate) => Object.hasOwn(fields, candidate), '');
    setAdded({ name, count: count + 1 });
    notifyFaults(
      editDocument(`Add a field to ${fieldLabel(parent)}`, (document) => addField(document, inside(parent, name))),
    );
  }

  return (
    <div className={styles.list}>
      {Object.entries(fields).map(([name, spec], index) => (
        // Keyed by place, so that a rename leaves the card, and the focus in it, where they are.
        <FieldCard
          key={index}
          address={inside(parent, name)}
          spec={spec}
          justAdded={justAdded || (added?.count === count && index === count - 1)}
          autoFocus={name === added?.name}
        />
      ))}
      <Button
        icon={Plus}
        variant={parent.path.length > 0 ? 'ghost' : 'plain'}
        aria-label={parent.path.length > 0 ? `Add field to ${fieldLabel(parent)}` : undefined}
        onClick={add}
      >
        Add field
      </Button>
    </div>
  );
}
