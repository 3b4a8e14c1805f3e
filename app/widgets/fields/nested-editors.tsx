import { Plus } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import type { ListField, StructField } from '../../../engine/core/field.ts';
import { defaultJson, overlay } from '../../../engine/core/field-types.ts';
import { isRecord, type Json, type JsonObject, own } from '../../../engine/core/json.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { IconButton } from '../base/button.tsx';
import type { FieldEditor } from './editor.ts';
import styles from './fields.module.css';
import { ItemHandle } from './item-handle.tsx';
import { onDemand } from '../base/on-demand.tsx';

const itemsOf = (value: Json): readonly Json[] => (Array.isArray(value) ? value : []);

export const listEditor: FieldEditor<ListField> = {
  Control({ field, name, value, mixed, readOnly, onChange }) {
    if (mixed) return <span className={styles.summary}>Mixed</span>;
    const items = itemsOf(value);
    const add = () => notifyFaults(onChange([...items, defaultJson(field.of)]));
    return (
      <>
        <span className={styles.summary}>{counted(items.length, 'item')}</span>
        {!readOnly && <IconButton icon={Plus} label={`Add to ${name}`} hint="Add an item" onClick={add} />}
      </>
    );
  },
  parts: ({ field, name, value, mixed, readOnly, onChange }) =>
    itemsOf(mixed ? [] : value).map((item, index, items) => ({
      step: index,
      label: readOnly ? undefined : (
        <ItemHandle
          list={name}
          index={index}
          onMove={(from, to, squash) =>
            notifyFaults(onChange(items.toSpliced(from, 1).toSpliced(to, 0, items[from]!), squash))
          }
        />
      ),
      spec: field.of,
      value: isRecord(item) ? overlay(field.of, defaultJson(field.of), item) : item,
      onChange: (changed, squash) => onChange(items.with(index, overlay(field.of, item, changed)), squash),
      onRemove: () => notifyFaults(onChange(setAt(items, [index], undefined))),
    })),
};

const MeshChoices = onDemand('The list of meshes', () => import('./mesh-choices.tsx'));

export const structEditor: FieldEditor<StructField> = {
  Control: (props) => props.name === 'Mesh.model' && 'asset' in props.field.fields && <MeshChoices {...props} />,
  parts: ({ field, value, onChange }) =>
    Object.entries(field.fields).map(([member, spec]) => {
      const given = isRecord(value) ? own(value as JsonObject, member) : undefined;
      return {
        step: member,
        spec,
        value: given === undefined ? defaultJson(spec) : given,
        onChange: (changed, squash) => onChange({ [member]: changed }, squash),
      };
    }),
};
