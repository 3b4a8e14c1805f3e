import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatPath, type Path } from '../../../engine/core/errors.ts';
import { expand, type Field, type Fields, type NumberField, structOf } from '../../../engine/core/field.ts';
import { overlay } from '../../../engine/core/field-types.ts';
import type { Json, JsonObject } from '../../../engine/core/json.ts';
import type { ShownProblem } from '../../state/project/problems.ts';
import type { Refusal } from '../../state/project/project.ts';
import { IconButton, LinkButton } from '../base/button.tsx';
import { FormRow, type ValueMark, MarkButtons, MenuButton } from '../forms/form-row.tsx';
import { useEcho } from '../forms/use-echo.ts';
import type { Each, EditorProps, FieldPart } from './editor.ts';
import { EDITORS } from './editors.tsx';
import styles from './fields.module.css';
import { useScrub } from './use-scrub.ts';

const PAGE = 50;

/** What the owner of some values knows about each. Paths start with the trait's name. */
export interface FieldNotes {
  readonly readOnly?: boolean;
  /** Never asked about a struct, whose members are marked one by one, nor about what lies inside a list. */
  markOf?(path: Path): ValueMark | undefined;
  /** Asked like `markOf`: a word on where a value that has no mark comes from. */
  sourceOf?(path: Path): string | undefined;
  /** Asked like `markOf`. */
  mixedAt?(path: Path): boolean;
  /** Asked where a field is mixed. */
  eachAt?(path: Path): Each;
  /** The items of a field's context menu. What lies inside a list shares the list's. */
  menuOf?(path: Path): ReactNode;
  /** Asked like `markOf`: a last button for the row. */
  buttonOf?(path: Path): ReactNode;
  /** Asked like `markOf`: whether to point the row out. */
  changedAt?(path: Path): boolean;
  problemAt?(path: Path): ShownProblem | undefined;
}

interface FieldRowProps extends Omit<FieldPart, 'step'> {
  path: Path;
  depth: number;
  notes: FieldNotes;
}

function FieldHint({ name, field }: { name: string; field: Field }) {
  const { min, max } = field as NumberField;
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(Boolean);
  return (
    <>
      {field.doc && <div>{field.doc}</div>}
      <span className={styles.about}>{[`${name}: ${field.type}`, ...bounds].join(', ')}</span>
    </>
  );
}

/** One value of any type, with a row under it for each of its parts. */
export function FieldRow({ spec, path, label, depth, notes, onChange, onRemove, ...rest }: FieldRowProps) {
  const [value, sent] = useEcho(rest.value);
  const [shown, setShown] = useState(PAGE);
  const field = expand(spec);
  const { Control, parts: partsOf, scrub } = EDITORS[field.type];
  const name = formatPath(path);
  const readOnly = notes.readOnly ?? false;

  function change(changed: Json, squash?: string) {
    const refusal = onChange(changed, squash);
    if (!refusal) sent(overlay(field, value, changed));
    return refusal;
  }

  const listed = path.findIndex((step) => typeof step === 'number');
  const marked = field.type !== 'struct' && listed < 0;
  const mixed = marked && (notes.mixedAt?.(path) ?? false);
  const each = mixed ? notes.eachAt?.(path) : undefined;
  const editor: EditorProps = { field, path, name, value, mixed, each, readOnly, onChange: change };
  const parts = partsOf?.(editor) ?? [];
  const mark = marked ? notes.markOf?.(path) : undefined;
  const menu = notes.menuOf?.(listed < 0 ? path : path.slice(0, listed));
  const labelProps = useScrub(onRemove ? undefined : scrub, editor);

  function action() {
    if (mark) return <MarkButtons name={name} mark={mark} />;
    if (onRemove && !readOnly) return <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />;
    return marked && menu && <MenuButton name={name} source={notes.sourceOf?.(path)} />;
  }

  return (
    <>
      <FormRow
        label={label}
        labelProps={labelProps}
        hint={onRemove ? undefined : <FieldHint name={name} field={field} />}
        depth={depth}
        mark={mark?.kind}
        changed={marked && notes.changedAt?.(path)}
        action={
          <>
            {action()}
            {marked && notes.buttonOf?.(path)}
          </>
        }
        menu={menu}
        problem={notes.problemAt?.(path)}
      >
        <Control {...editor} />
      </FormRow>
      <PartRows parts={parts.slice(0, shown)} path={path} depth={depth + 1} notes={notes} />
      {parts.length > shown && (
        <FormRow label="">
          <LinkButton className={styles.more} onClick={() => setShown(shown + PAGE)}>
            Show more ({parts.length - shown} left)
          </LinkButton>
        </FormRow>
      )}
    </>
  );
}

function PartRows({
  parts,
  path,
  ...rest
}: {
  parts: readonly FieldPart[];
  path: Path;
  depth: number;
  notes: FieldNotes;
}) {
  return parts.map(({ step, ...part }) => (
    <FieldRow key={step} {...part} {...rest} path={[...path, step]} label={part.label ?? String(step)} />
  ));
}

interface FieldRowsProps {
  /** The trait or resource that has the fields. */
  name: string;
  fields: Fields;
  values: JsonObject;
  notes: FieldNotes;
  /** Gives only what changed. */
  onChange(values: JsonObject, squash?: string): Refusal;
}

/** The form for a trait's or a resource's values, made from its fields. */
export function FieldRows({ name, fields, values, notes, onChange }: FieldRowsProps) {
  const parts = EDITORS.struct.parts!({
    field: structOf(fields),
    path: [name],
    name,
    value: values,
    mixed: false,
    readOnly: notes.readOnly ?? false,
    onChange: (changed, squash) => onChange(changed as JsonObject, squash),
  });
  return <PartRows parts={parts} path={[name]} depth={0} notes={notes} />;
}
