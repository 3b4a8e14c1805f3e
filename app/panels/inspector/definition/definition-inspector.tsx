import { Ghost, Trash2 } from 'lucide-react';
import { own } from '../../../../engine/core/json.ts';
import { isBuiltIn } from '../../../../engine/project/built-ins.ts';
import type { ProjectDocument, TraitSpec } from '../../../../engine/project/document.ts';
import { SECTIONS, specPath } from '../../../../engine/project/edits/definition.ts';
import type { Declared } from '../../../../engine/project/edits/definitions.ts';
import { setAt } from '../../../../engine/project/edits/paths.ts';
import { defaultsOf, fieldsOf, traitsOf } from '../../../../engine/project/schema.ts';
import { deleteDefined } from '../../../state/project/definition-actions.ts';
import { useDocument } from '../../../state/project/project.ts';
import { renameDefined } from '../../../state/project/refactors/rename-actions.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { EmptyState, PanelBody } from '../../../widgets/base/panel.tsx';
import { TraitDot } from '../../../widgets/base/trait-chip.tsx';
import { FieldRows } from '../../../widgets/fields/field-rows.tsx';
import { DocRow } from '../doc-row.tsx';
import { Header } from '../header.tsx';
import { SavedNote } from '../live-note.tsx';
import { ResourceValues, useResources } from '../resource-values.tsx';
import { Badge, Note, Section } from '../section.tsx';
import { UsedBy } from '../used-by.tsx';
import { FieldList } from './field-list.tsx';
import { TraitOptions } from './trait-options.tsx';
import styles from '../inspector.module.css';

const WITH_NO_FIELDS = {
  trait: 'With no fields it is a tag: an entity has it or not.',
  resource: 'A resource is data that the world has once, such as a score.',
  event: 'An event is a message from one system to others. Its fields are what it carries.',
};

function specOf(document: ProjectDocument, { kind, name }: Declared): TraitSpec | undefined {
  if (kind === 'flag') return document.flags?.includes(name) ? {} : undefined;
  return own(kind === 'trait' ? traitsOf(document) : document[SECTIONS[kind]], name);
}

function ValuesSection({ name }: { name: string }) {
  const resource = useResources().find((candidate) => candidate.name === name);
  if (!resource || Object.keys(fieldsOf(resource.spec)).length === 0) return null;
  return (
    <Section title="Values" badges={resource.live && <Badge live>live</Badge>}>
      <ResourceValues resource={resource} />
    </Section>
  );
}

function BuiltInTrait({ name, spec }: { name: string; spec: TraitSpec }) {
  return (
    <>
      <Note>{spec.doc}</Note>
      <Section title="Fields and their defaults">
        <FieldRows
          name={name}
          fields={fieldsOf(spec)}
          values={defaultsOf(spec)}
          notes={{ readOnly: true }}
          onChange={() => undefined}
        />
      </Section>
    </>
  );
}

/** The form that defines a trait, flag, resource or event. */
export default function DefinitionInspector({ declared }: { declared: Declared }) {
  const { kind, name } = declared;
  const spec = specOf(useDocument(), declared);
  if (!spec) return <EmptyState icon={Ghost} title={`${name} is not in the project`} />;

  const builtIn = isBuiltIn(name, spec);
  const definition = declared.kind === 'flag' || builtIn ? undefined : declared;
  return (
    <>
      <Header
        icon={<TraitDot name={name} />}
        label={`${kind[0]!.toUpperCase()}${kind.slice(1)} name`}
        name={name}
        onRename={builtIn ? undefined : (to) => renameDefined(declared, to)}
      >
        <Badge>{builtIn ? 'built in' : kind}</Badge>
        {!builtIn && <IconButton icon={Trash2} label={`Delete ${kind}`} onClick={() => deleteDefined(declared)} />}
      </Header>
      <PanelBody>
        {builtIn && <BuiltInTrait name={name} spec={spec} />}
        {kind === 'flag' && (
          <Note>A flag is one bit on every entity. Setting it moves no data, so it suits what changes often.</Note>
        )}
        {definition && (
          <>
            <div className={styles.options}>
              <DocRow
                name={name}
                doc={spec.doc}
                change={(document, doc) => setAt(document, [...specPath(definition), 'doc'], doc)}
              />
              {kind === 'trait' && <TraitOptions name={name} spec={spec} />}
            </div>
            {kind === 'resource' && <ValuesSection name={name} />}
            <Section title="Fields">
              {spec.relation && <Note>A relation has a target, beside any fields of its own.</Note>}
              {Object.keys(fieldsOf(spec)).length === 0 && <Note>{WITH_NO_FIELDS[definition.kind]}</Note>}
              <FieldList parent={{ definition, path: [] }} fields={spec.fields ?? {}} />
            </Section>
          </>
        )}
        <UsedBy uses={(recipe) => Boolean(own(recipe.traits, name) ?? own(recipe.flags, name))} />
      </PanelBody>
      {!builtIn && <SavedNote>Edits of the definition are saved, and apply at once.</SavedNote>}
    </>
  );
}
