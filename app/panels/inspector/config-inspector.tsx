import { Component, DiamondPlus, Ghost, GitBranch, Plus, Trash2 } from 'lucide-react';
import { relativeReference } from '../../../engine/core/relative.ts';
import type { ConfigSpec } from '../../../engine/project/document.ts';
import { descendantsOf } from '../../../engine/project/edits/configs.ts';
import { type Owner, ownerLabel } from '../../../engine/project/edits/owners.ts';
import { setOption } from '../../../engine/project/edits/recipes.ts';
import { childrenOf } from '../../../engine/project/members.ts';
import { createVariant, deleteDefined } from '../../state/project/definition-actions.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../state/project/project.ts';
import { renameDefined } from '../../state/project/refactors/rename-actions.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { EmptyState, PanelBody } from '../../widgets/base/panel.tsx';
import { InnerReferences } from '../../widgets/fields/entity-control.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import { Picker } from '../../widgets/forms/picker.tsx';
import { ChildHeader } from './child-header.tsx';
import { ChildrenSection } from './children-section.tsx';
import { DocRow } from './doc-row.tsx';
import { AuthoredOptions } from './entity-options.tsx';
import { Header, offerToName, Title } from './header.tsx';
import { inspectAuthored } from './inspect-authored.ts';
import { lineageRows } from './lineage-rows.ts';
import { LinkList } from './link-list.tsx';
import { SavedNote } from './live-note.tsx';
import { readAuthored } from './reading.ts';
import { RecipeForm } from './recipe-form.tsx';
import { Section } from './section.tsx';
import { UsedBy } from './used-by.tsx';
import styles from './inspector.module.css';

const MAX_LINEAGE = 50;

const ownerOf = (name: string) => ({ kind: 'config', name }) as const;

function ConfigHeader({ name }: { name: string }) {
  return (
    <Header
      icon={<Component aria-hidden />}
      label="Config name"
      name={name}
      onRename={(to) => renameDefined(ownerOf(name), to)}
    >
      <IconButton icon={DiamondPlus} label="New entity from this config" onClick={() => entityEditor().create(name)} />
      <IconButton
        icon={GitBranch}
        label="New variant of this config"
        onClick={() => offerToName(createVariant(name))}
      />
      <IconButton icon={Trash2} label="Delete config" onClick={() => deleteDefined(ownerOf(name))} />
    </Header>
  );
}

function ConfigOptions({ name, config }: { name: string; config: ConfigSpec }) {
  const document = useDocument();
  const owner = ownerOf(name);
  const bases = config.extends ?? [];
  const heirs = descendantsOf(document, name);
  const choices = Object.keys(document.configs ?? {}).filter((other) => !heirs.has(other) && !bases.includes(other));

  function setBases(next: readonly string[]) {
    const value = next.length > 0 ? next : undefined;
    notifyFaults(editDocument(`Set what ${name} extends`, (current) => setOption(current, owner, 'extends', value)));
  }

  return (
    <div className={styles.options}>
      <FormRow label="Extends" hint="The configs that it inherits from. Later ones win.">
        <LinkList subjects={bases.map(ownerOf)} onRemove={(base) => setBases(bases.filter((other) => other !== base))}>
          <Picker
            trigger={<IconButton icon={Plus} label="Extend a config" />}
            label="Choose a config"
            choices={choices.map((value) => ({ value }))}
            empty="There is no other config that it can extend."
            onPick={(base) => setBases([...bases, base])}
          />
        </LinkList>
      </FormRow>
      <DocRow name={name} doc={config.doc} change={(current, doc) => setOption(current, owner, 'doc', doc)} />
    </div>
  );
}

function Lineage({ name }: { name: string }) {
  const rows = lineageRows(useDocument().configs ?? {}, name);
  if (rows.length === 1) return null;
  return (
    <Section title="Inheritance">
      <ul className={styles.list}>
        {rows.slice(0, MAX_LINEAGE).map((row) => (
          <li key={row.name} style={{ marginLeft: Math.min(row.depth, 10) * 12 }}>
            <Component aria-hidden />
            {row.name === name ? (
              <strong>{name}</strong>
            ) : (
              <LinkButton onClick={() => reveal(ownerOf(row.name))}>{row.name}</LinkButton>
            )}
          </li>
        ))}
        {rows.length > MAX_LINEAGE && <li>and {rows.length - MAX_LINEAGE} more</li>}
      </ul>
    </Section>
  );
}

/** One config, one of a config's children, or several configs. */
export default function ConfigInspector({ owners }: { owners: readonly Owner[] }) {
  const document = useDocument();
  const readings = readAuthored(document, owners);
  if (readings.length === 0)
    return <EmptyState icon={Ghost} title={`${ownerLabel(owners.at(-1)!)} is not in the project`} />;

  const only = readings.length === 1 ? readings[0] : undefined;
  const name = only?.found.path.length === 0 ? only.owner.name : undefined;
  const inner = [[], ...(only ? childrenOf(document, only.found.heir) : []).map(({ path }) => path)].map(
    relativeReference,
  );
  return (
    <>
      {!only && <Title icon={<Component aria-hidden />}>{readings.length} configs</Title>}
      {only && (name === undefined ? <ChildHeader reading={only} /> : <ConfigHeader name={name} />)}
      <PanelBody>
        {only &&
          (name === undefined ? (
            <AuthoredOptions readings={readings} />
          ) : (
            <ConfigOptions name={name} config={only.found.heir} />
          ))}
        <InnerReferences value={inner}>
          <RecipeForm inspected={inspectAuthored(document, readings)} />
        </InnerReferences>
        {only && <ChildrenSection reading={only} />}
        {name !== undefined && (
          <>
            <Lineage name={name} />
            <UsedBy uses={({ config }) => config === name} spawns={({ configs }) => Object.hasOwn(configs, name)} />
          </>
        )}
      </PanelBody>
      <SavedNote>Edits are saved, and reach the live instances.</SavedNote>
    </>
  );
}
