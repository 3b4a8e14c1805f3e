import type { EnumField } from '../../../engine/core/field.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { Checkbox, Select } from '../base/inputs.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { SpritePicker } from '../sprites/sprite-picker.tsx';
import type { EditorProps } from './editor.ts';
import styles from './fields.module.css';
import { SoundChoices } from './sound-choices.tsx';
import { fileKindOf } from '../../../engine/project/file-fields.ts';
import { currentDocument } from '../../state/project/project.ts';

export function BoolControl({ name, value, mixed, readOnly, onChange }: EditorProps) {
  return (
    <Checkbox
      aria-label={name}
      checked={value === true && !mixed}
      mixed={mixed}
      disabled={readOnly}
      onChange={(checked) => notifyFaults(onChange(checked))}
    />
  );
}

export function StringControl(props: EditorProps) {
  const { path, name, value, mixed, readOnly, onChange } = props;
  const kind = fileKindOf(currentDocument(), path);
  if (kind === 'sound' && !mixed) return <SoundChoices {...props} />;
  const text = mixed ? '' : String(value);
  const isImage = kind === 'sprite' || kind === 'texture' || kind === 'panorama';
  return (
    <>
      <DraftInput
        label={name}
        value={text}
        placeholder={mixed ? 'Mixed' : undefined}
        multiline={text.includes('\n')}
        readOnly={readOnly}
        onCommit={onChange}
      />
      {isImage && !readOnly && <SpritePicker name={name} value={text} kind={kind} onChange={onChange} />}
    </>
  );
}

export function EnumControl({ field, name, value, mixed, readOnly, onChange }: EditorProps<EnumField>) {
  // Besides mixed values, a script that writes raw columns can leave an index that has no name.
  const shown = mixed ? freeName('Mixed', (other) => field.values.includes(other)) : String(value);
  return (
    <Select
      aria-label={name}
      value={shown}
      options={field.values.includes(shown) ? field.values : [...field.values, shown]}
      disabled={readOnly}
      onChange={(chosen) => notifyFaults(onChange(chosen))}
    />
  );
}

export function ObjectControl({ name, value }: EditorProps) {
  return (
    <output aria-label={name} aria-live="off" className={styles.preview}>
      {value === null ? 'Empty until a script sets it' : <code>{JSON.stringify(value, null, 1)}</code>}
    </output>
  );
}
