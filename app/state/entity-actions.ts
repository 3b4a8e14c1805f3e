import { counted } from '../../engine/core/counted.ts';
import type { JsonObject } from '../../engine/core/json.ts';
import type { EntityRef, Point } from '../../engine/host/protocol.ts';
import type { ProjectDocument } from '../../engine/project/document.ts';
import { nameEntities, refusedAsUnlisted } from './arrange-entities.ts';
import { deleteChild } from '../../engine/project/edits/children.ts';
import * as entities from '../../engine/project/edits/entities.ts';
import { locateOwner } from '../../engine/project/edits/owners.ts';
import { notifyFaults } from './notices.ts';
import { currentDocument, editDocument } from './project.ts';
import { select, useSelection } from './selection.ts';
import { notifyUndoable } from './undo-notice.ts';
import { forgetMarks } from './visibility.ts';
import { ask, editWorld, isRunning } from './world.ts';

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
  select(subjectOf(id));
}

async function spawn(config: string | undefined, values: JsonObject | undefined): Promise<void> {
  const ref = await editWorld({ op: 'spawn', config });
  if (!ref) return;
  select(subjectOf(ref));
  if (values) await ask('setTransforms', { changes: [[ref, values]] });
}

export async function deleteEntities(refs: readonly EntityRef[], verb = 'Delete'): Promise<void> {
  const deselectAll = () =>
    useSelection.setState(({ subjects }) => {
      const gone = new Set(refs);
      return { subjects: subjects.filter(({ kind, name }) => kind !== 'entity' || !gone.has(name)) };
    });
  if (isRunning()) {
    deselectAll();
    return void (await ask('despawn', { refs }));
  }
  const start = currentDocument();
  const authored = entities.idsOf(start);
  const ids = refs.filter((ref) => authored.has(ref));
  if (ids.length < refs.length)
    refusedAsUnlisted(
      refs.filter((ref) => !authored.has(ref)),
      'deleted',
    );
  if (ids.length === 0) return;
  deselectAll();
  const listed = new Set(start.entities?.map(({ id }) => id));
  const { document, removed, cleared } = entities.removeEntities(start, ids);
  // A child that comes with a config is taken away from this one instance.
  const withoutChild = (document: ProjectDocument, id: string) =>
    listed.has(id) || !locateOwner(document, subjectOf(id)) ? document : deleteChild(document, subjectOf(id)).document;
  const refusal = editDocument(`${verb} ${nameEntities(ids)}`, () => ids.reduce(withoutChild, document));
  if (refusal) return notifyFaults(refusal);
  const children = removed > ids.length ? ` with ${counted(removed - ids.length, 'child', 'children')}` : '';
  const references = cleared > 0 ? `, and cleared ${counted(cleared, 'reference')}` : '';
  if (children || references) notifyUndoable(`Deleted ${nameEntities(ids)}${children}${references}.`);
}
