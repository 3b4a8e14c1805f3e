import { counted } from '../../engine/core/counted.ts';
import type { JsonObject } from '../../engine/core/json.ts';
import type { EntityRef } from '../../engine/debug/entities.ts';
import type { Point } from '../../engine/frame/frame.ts';
import type { ProjectDocument } from '../../engine/project/document.ts';
import { cutBetween } from '../../engine/project/edits/cut.ts';
import { listed } from '../../engine/project/edits/entity-clip.ts';
import { nameEntities, refusedAsUnlisted } from './arrange-entities.ts';
import { clipFor, copyEntities, writeClip } from './copy-entities.ts';
import { askForName } from './navigation.ts';
import { notifyFaults } from './notices.ts';
import { currentDocument, editDocument, sceneOf, useProject } from './project.ts';
import { refactorDocument } from './refactor.ts';
import { select, useSelection } from './selection.ts';
import { notifyUndoable } from './undo-notice.ts';
import { forgetMarks } from './visibility.ts';
import { ask, editWorld, isRunning, lackOf } from './world.ts';
import * as entities from '../../engine/project/edits/entities.ts';

const subjectOf = (name: EntityRef) => ({ kind: 'entity', name }) as const;

/**
 * Like all of this file, acts on the project while stopped, and on the live world otherwise.
 * With no config the entity has just a Transform, so that the viewport shows it. `at` is a point of the world.
 */
export function createEntity(config?: string, at?: Point): void {
  const values = at && { x: at.x, y: at.y };
  if (isRunning()) return void spawn(config, values);
  const id = entities.freeId(currentDocument(), config);
  const traits = values || config === undefined ? { traits: { Transform: values ?? {} } } : {};
  const entity = { id, ...(config !== undefined && { config }), ...traits };
  const refusal = editDocument(`Create ${id}`, (document) => entities.addEntity(document, entity));
  if (refusal) return notifyFaults(refusal);
  forgetMarks([id]);
  showCreated(id, config, values);
}

/** One that neither a config nor a place tells from the others starts by asking for its name. */
function showCreated(ref: EntityRef, config: string | undefined, values: JsonObject | undefined): void {
  select(subjectOf(ref));
  if (config === undefined && !values && !lackOf('rename')) askForName(ref);
}

async function spawn(config: string | undefined, values: JsonObject | undefined): Promise<void> {
  const ref = await editWorld({ op: 'spawn', config });
  if (!ref) return;
  showCreated(ref, config, values);
  if (values) await ask('setTransforms', { changes: [[ref, values]] });
}

function deselectEntities(refs: readonly EntityRef[]): void {
  const gone = new Set(refs);
  useSelection.setState(({ subjects }) => ({
    subjects: subjects.filter(({ kind, name }) => kind !== 'entity' || !gone.has(name)),
  }));
}

/** Those that the project has. Of the others, the user is told why they stay. */
function authoredAmong(refs: readonly EntityRef[]): string[] {
  const authored = entities.idsOf(currentDocument());
  const others = refs.filter((ref) => !authored.has(ref));
  if (others.length > 0) refusedAsUnlisted(others, 'deleted');
  return refs.filter((ref) => authored.has(ref));
}

export async function deleteEntities(refs: readonly EntityRef[]): Promise<void> {
  if (isRunning()) {
    deselectEntities(refs);
    await ask('despawn', { refs });
    return;
  }
  const ids = authoredAmong(refs);
  if (ids.length === 0) return;
  const family = [...entities.familyOf(currentDocument(), ids)];
  const change = (document: ProjectDocument) => entities.removeEntities(document, ids);
  if (!(await refactorDocument({ label: `Delete ${nameEntities(ids)}`, subjects: family.map(subjectOf), change })))
    return;
  deselectEntities(refs);
  const children = family.length - ids.length;
  if (children > 0) notifyUndoable(`Deleted ${nameEntities(ids)} with ${counted(children, 'child', 'children')}.`);
}

/** Asks nothing, since pasting them back leaves the project as it was. */
export async function cutEntities(refs: readonly EntityRef[]): Promise<void> {
  if (isRunning()) {
    await copyEntities(refs);
    return deleteEntities(refs);
  }
  const clip = await clipFor(refs);
  const before = currentDocument();
  const ids = authoredAmong(refs);
  const refusal =
    ids.length > 0 && editDocument(`Cut ${nameEntities(ids)}`, (start) => entities.removeEntities(start, ids));
  if (refusal) return notifyFaults(refusal);
  deselectEntities(ids);
  const cut = cutBetween(before, currentDocument(), sceneOf(useProject.getState()));
  const holders = new Set(cut.severed.map(({ path }) => path[1]!));
  const links = `Cut ${nameEntities(ids)}, and the links from ${listed([...holders])}. Pasting here brings them back.`;
  if (holders.size > 0) notifyUndoable(links);
  await writeClip({ ...clip, cut });
}
