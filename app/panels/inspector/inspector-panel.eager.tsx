import { type Subject, useSelectedEntities, useSelection } from '../../state/entities/selection.ts';
import { Needing } from '../../widgets/base/needing.tsx';
import { onDemand } from '../../widgets/base/on-demand.tsx';
import { Panel } from '../../widgets/base/panel.tsx';
import { EntityInspector } from './entity-inspector.tsx';
import { WorldInspector } from './world-inspector.tsx';

const ConfigInspector = onDemand('The form', () => import('./config-inspector.tsx'));
const DefinitionInspector = onDemand('The form', () => import('./definition/definition-inspector.tsx'));
const SpawnerInspector = onDemand('The form', () => import('./spawner/spawner-inspector.tsx'));

/** Entities and configs are shown with all others of their kind that are selected. */
function SubjectInspector({ kind, name }: Subject) {
  const subjects = useSelection((selection) => selection.subjects);
  const refs = useSelectedEntities();
  if (kind === 'entity') return <EntityInspector refs={refs} />;
  if (kind === 'spawner') return <SpawnerInspector id={name} />;
  if (kind !== 'config') return <DefinitionInspector declared={{ kind, name }} />;
  return (
    <ConfigInspector owners={subjects.flatMap((subject) => (subject.kind === kind ? { ...subject, kind } : []))} />
  );
}

export default function InspectorPanel() {
  const subject = useSelection(({ subjects }) => subjects.at(-1));
  const turn = useSelection((selection) => selection.turn);
  const key = `${turn} ${subject?.child?.length}`;
  return (
    <Panel>
      <Needing capability={subject && subject.kind !== 'entity' ? 'author' : undefined}>
        {subject ? <SubjectInspector key={key} {...subject} /> : <WorldInspector />}
      </Needing>
    </Panel>
  );
}
