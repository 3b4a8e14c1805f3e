import { ArrowUpRight, Database, MousePointerClick } from 'lucide-react';
import { own } from '../../../engine/core/json.ts';
import { fieldsOf } from '../../../engine/project/schema.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { useDocument } from '../../state/project/project.ts';
import { useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { EmptyState, PanelBody } from '../../widgets/base/panel.tsx';
import { TraitDot } from '../../widgets/base/trait-chip.tsx';
import { Title } from './header.tsx';
import { LiveNote } from './live-note.tsx';
import { ResourceValues, useResources } from './resource-values.tsx';
import { Note, Section } from './section.tsx';
import styles from './inspector.module.css';

/** What the inspector shows when nothing is selected: the resources. */
export function WorldInspector() {
  const resources = useResources();
  const defined = useDocument().resources;
  const noProject = useLack('author');
  const noEdit = useLack('edit');
  const invitation = `Select ${noProject ? 'an entity' : 'an entity, a config or a trait'} to ${noEdit ? 'see' : 'edit'} it here.`;
  if (resources.length === 0) {
    return (
      <EmptyState icon={MousePointerClick} title="Nothing is selected">
        {invitation}
      </EmptyState>
    );
  }
  return (
    <>
      <Title icon={<Database aria-hidden />}>Resources</Title>
      <PanelBody>
        {resources.map((resource) => {
          const { name, spec } = resource;
          const link = (noProject || own(defined, name)) && (
            <IconButton
              icon={ArrowUpRight}
              label={`Definition of ${name}`}
              hint="Go to its definition"
              lack={noProject}
              onClick={() => reveal({ kind: 'resource', name })}
            />
          );
          return (
            <Section key={name} title={name} hint={spec.doc} icon={<TraitDot name={name} />} actions={link}>
              {Object.keys(fieldsOf(spec)).length > 0 && <ResourceValues resource={resource} />}
            </Section>
          );
        })}
        <div className={styles.footnote}>
          <Note>{invitation}</Note>
        </div>
      </PanelBody>
      <LiveNote>Live. Stop discards marked values, unless kept.</LiveNote>
    </>
  );
}
