import { Boxes, Ghost, History } from 'lucide-react';
import { useMemo } from 'react';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { askWho } from '../../state/debugger/debugger.ts';
import { useEntityEditor } from '../../state/entities/editor.ts';
import { useDocument } from '../../state/project/project.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { editWorld, useElsewhere, useLack } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner, EmptyState, PanelBody } from '../../widgets/base/panel.tsx';
import { entityText } from '../../widgets/history/entity-text.ts';
import { ChildHeader } from './child-header.tsx';
import { ChildrenSection } from './children-section.tsx';
import { EntityHeader } from './entity-header.tsx';
import { AuthoredOptions, LiveOptions } from './entity-options.tsx';
import { Title } from './header.tsx';
import { inspectAuthored } from './inspect-authored.ts';
import { inspectLive } from './inspect-live.ts';
import { LiveNote } from './live-note.tsx';
import { readAuthored } from './reading.ts';
import { RecipeForm } from './recipe-form.tsx';
import { useHitInView } from './use-hit-in-view.ts';

/** More than this many would make every edit, and every frame of play, slow. */
const MOST_AT_ONCE = 1000;

/** The project's entities while stopped, and otherwise the world's. */
export function EntityInspector({ refs: selected }: { refs: readonly EntityRef[] }) {
  const document = useDocument();
  const running = useEntityEditor().side === 'live';
  const refs = useMemo(() => selected.slice(-MOST_AT_ONCE), [selected]);
  // Asked for while stopped too, so that Play changes the values and leaves the form, and its focus, in place.
  const answers = useTopic('entities', { refs }, { calm: true });
  const schema = useTopic('schema', null);
  const noEdit = useLack('edit');
  // An id means another entity in another scene.
  const away = useElsewhere() !== undefined;
  const authored = useMemo(
    () =>
      readAuthored(
        document,
        refs.flatMap((name) => (away || name.startsWith('#') ? [] : { kind: 'entity', name })),
      ),
    [document, refs, away],
  );
  // The world's answers arrive just after an edit, and change nothing in a form that shows the project.
  const authoredForm = useMemo(
    () => authored.length > 0 && <RecipeForm inspected={inspectAuthored(document, authored)} />,
    [document, authored],
  );
  const form = useHitInView(schema && (answers?.[0]?.view.id ?? answers?.[0]?.view.handle));

  const live = running || (authored.length === 0 && refs.some((ref) => ref.startsWith('#')));
  if (live && (answers === undefined || schema === undefined)) return null;
  const readOnly = live && !running;
  const byId = new Map(authored.map((reading) => [reading.owner.name, reading]));
  // An answer may still be for the selection before, so each entity is known by what it says of itself.
  const entities = (answers ?? []).flatMap((entity) => {
    const ref = entity?.view.id ?? entity?.view.handle ?? '';
    return entity ? { ...entity, ref, authored: byId.get(ref) } : [];
  });
  const count = (live ? entities : authored).length;
  if (count === 0) {
    const who = running && (
      <Button icon={History} onClick={() => askWho({ ref: refs.at(-1) })}>
        Who despawned it?
      </Button>
    );
    return (
      <EmptyState
        icon={Ghost}
        title={`${entityText(document, refs.at(-1)!)} is not in the ${running ? 'world' : 'project'}`}
        action={who}
      >
        {running && authored.length > 0 && 'It was despawned. Stop brings it back.'}
        {!running && refs.at(-1)!.startsWith('#') && 'It was made while the world ran.'}
      </EmptyState>
    );
  }

  const ref = live ? entities[0]!.ref : authored[0]!.owner.name;
  const only = !live && count === 1 ? authored[0] : undefined;
  const boot = running && !noEdit ? () => void editWorld({ op: 'boot', ref }) : undefined;

  function header() {
    if (count > 1) return <Title icon={<Boxes aria-hidden />}>{count} entities</Title>;
    if (only && only.found.path.length > 0) return <ChildHeader reading={only} />;
    return <EntityHeader name={ref} title={entities[0]?.name} live={live} readOnly={readOnly} />;
  }

  function caveat() {
    if (readOnly)
      return `A spawner makes ${count > 1 ? 'these entities' : 'this entity'}. Edit its config, or play to try values.`;
    if (selected.length > refs.length)
      return `Edits here reach only the last ${refs.length} of the ${selected.length} selected.`;
    const spawned = live ? 0 : refs.filter((other) => other.startsWith('#')).length;
    return spawned > 0 && `Edits here leave out the ${spawned} that spawners make.`;
  }

  return (
    <>
      {header()}
      {caveat() && <Banner tone="info">{caveat()}</Banner>}
      <PanelBody ref={form}>
        {live ? (
          count === 1 && <LiveOptions view={entities[0]!.view} onBoot={boot} />
        ) : (
          <AuthoredOptions readings={authored} />
        )}
        {live ? (
          <RecipeForm inspected={inspectLive(entities, schema!, readOnly || noEdit !== undefined)} />
        ) : (
          authoredForm
        )}
        {only && <ChildrenSection reading={only} />}
      </PanelBody>
      <LiveNote>
        {authored.length > 0
          ? 'Live. Stop discards marked values, unless kept.'
          : 'Live. Stop discards all not kept in a config.'}
      </LiveNote>
    </>
  );
}
