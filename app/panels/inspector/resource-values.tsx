import { formatPath, type Path } from '../../../engine/core/errors.ts';
import { type JsonObject, own } from '../../../engine/core/json.ts';
import type { DataSpec, ProjectDocument } from '../../../engine/project/document.ts';
import { requireAuthored } from '../../../engine/project/edits/apply.ts';
import { specPath } from '../../../engine/project/edits/definition.ts';
import { setDefault } from '../../../engine/project/edits/fields.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import { mapReferences } from '../../../engine/project/references.ts';
import { defaultsOf, fieldsOf, structFor } from '../../../engine/project/schema.ts';
import { useEntityEditor } from '../../state/entities/editor.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../state/project/project.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { editWorld, useAttached } from '../../state/world/world.ts';
import { MenuHeading } from '../../widgets/base/menu.tsx';
import { LiveValues } from '../../widgets/fields/entity-control.tsx';
import { type FieldNotes, FieldRows } from '../../widgets/fields/field-rows.tsx';
import type { ValueMark } from '../../widgets/forms/form-row.tsx';
import { HistoryItems, useJustChanged, WhoButton } from './history-items.tsx';
import { problemsUnder } from './problems-under.ts';
import { resetOf } from './reset.ts';
import styles from './inspector.module.css';
import { VaryItem } from '../../widgets/fields/vary-item.tsx';

export interface ShownResource {
  readonly name: string;
  readonly spec: DataSpec;
  /** Undefined while the world does not run with this resource. */
  readonly live?: JsonObject;
}

/** The world's resources while it runs, and otherwise the project's. */
export function useResources(): readonly ShownResource[] {
  const { side } = useEntityEditor();
  const authored = useDocument().resources ?? {};
  const schema = useTopic('schema', null);
  const values = useTopic('resources', null, { calm: true });
  if (side === 'project') return Object.entries(authored).map(([name, spec]) => ({ name, spec }));
  return Object.entries(schema?.resources ?? {}).flatMap(([name, spec]) => {
    const live = own(values, name);
    return live ? { name, spec, live } : [];
  });
}

/** A resource's live values, or else those that it starts with, which are its fields' defaults. */
export function ResourceValues({ resource: { name, spec, live } }: { resource: ShownResource }) {
  const document = useDocument();
  const definition = { kind: 'resource', name } as const;
  const attached = useAttached();
  const authored = attached ? undefined : own(document.resources, name);
  const problemsAt = problemsUnder(document, specPath(definition));

  const setLive = (values: JsonObject) => void editWorld({ op: 'resource', resource: name, values });

  const withValues = (start: ProjectDocument, values: JsonObject) =>
    Object.entries(values).reduce(
      (result, [field, value]) => setDefault(result, { definition, path: [field] }, value),
      start,
    );

  const setDefaults = (values: JsonObject, squash?: string) =>
    editDocument(`Set ${formatPath([name, ...Object.keys(values)])}`, (start) => withValues(start, values), { squash });

  function markOf(path: Path): ValueMark | undefined {
    const reset = resetOf(path, spec, live!, authored && defaultsOf(authored));
    const keepLive = () => keep(setAt({}, path.slice(1), getAt(live, path.slice(1))));
    return reset && { kind: 'live', hint: reset.hint, revert: () => setLive(reset.values), keep: keepLive };
  }

  function keep(values: JsonObject) {
    const change = (start: ProjectDocument) => {
      mapReferences(structFor(spec), values, (id) => requireAuthored(start, id));
      return withValues(start, values);
    };
    notifyFaults(editDocument(`Keep ${formatPath([name, ...Object.keys(values)])}`, change));
  }

  const changed = useJustChanged(undefined, live !== undefined);
  const menuOf = (path: Path) => (
    <>
      <MenuHeading>{formatPath(path)}</MenuHeading>
      <HistoryItems path={path} />
      {authored && <VaryItem kind="resource" path={path} />}
    </>
  );
  const notes: FieldNotes = live
    ? { markOf, menuOf, buttonOf: (path) => <WhoButton path={path} />, changedAt: changed.at }
    : { menuOf, problemAt: ([, field = '', ...rest]) => problemsAt(['fields', field, 'default', ...rest])[0] };
  return (
    <LiveValues value={live !== undefined}>
      <div className={styles.recipe} data-wide={live !== undefined} data-recorded={live !== undefined}>
        <FieldRows
          name={name}
          fields={fieldsOf(spec)}
          values={live ?? defaultsOf(spec)}
          notes={notes}
          onChange={live ? setLive : setDefaults}
        />
      </div>
    </LiveValues>
  );
}
