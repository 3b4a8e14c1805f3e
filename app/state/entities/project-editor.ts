import { counted } from '../../../engine/core/counted.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import {
  insertEntities,
  reordered,
  setParents,
  setTransforms,
  transformName,
} from '../../../engine/project/edits/arrange.ts';
import { familyOf, freeId, removeEntities } from '../../../engine/project/edits/entities.ts';
import { rewrite } from '../../../engine/project/edits/paths.ts';
import { applyRecipeEdit, describeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import { idsOf } from '../../../engine/project/members.ts';
import { currentDocument, editDocument, editProject, undo, withView } from '../project/project.ts';
import { refactorDocument } from '../project/refactors/refactor.ts';
import { renameAuthoredEntity } from '../project/refactors/rename-actions.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { askForName } from '../ui/navigation.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { ask, loaded } from '../world/world.ts';
import { authoredAmong, countEntities, isAuthored, nameEntities, refusedAsUnlisted } from './authored.ts';
import { clipFor, writeClip } from './clips.ts';
import type { EntityEditor } from './editor-types.ts';
import { cutAuthored, duplicateAuthored, pasteAuthored } from './project-copies.ts';
import { deselectEntities, entitySubject, selectEntities } from './selection.ts';
import { pasteIntoProject } from './trait-clipboard.ts';
import { forgetMarks } from './visibility.ts';
import { isInSpace, positionOn } from './standing.ts';

export const PROJECT_EDITOR: EntityEditor = {
  side: 'project',
  reaches: (ref) => !ref.startsWith('#'),
  all: async () => currentDocument().entities?.map(({ id }) => id) ?? [],
  duplicate: duplicateAuthored,
  copy: async (refs) => writeClip(await clipFor(refs, true)),
  cut: cutAuthored,
  paste: async (clip, at) => pasteAuthored(clip, at),
  rename: renameAuthoredEntity,
  pasteTraits: async (owners, text) => pasteIntoProject(owners, text),
  describeMatches: () => 'Changes the matches that the project lists, in one undo step.',

  create(config, at) {
    const id = freeId(currentDocument(), config);
    const transform = { [transformName(isInSpace(at))]: at ? positionOn(at, config) : {} };
    const traits = at || config === undefined ? { traits: transform } : {};
    const entity = { id, ...(config !== undefined && { config }), ...traits };
    const refusal = editDocument(`Create ${id}`, (document) => insertEntities(document, [entity]));
    if (refusal) return notifyFaults(refusal);
    forgetMarks([id]);
    selectEntities([id]);
    // Neither a config nor a place tells it from the others.
    if (config === undefined && !at) askForName(id);
  },

  async delete(refs) {
    const ids = authoredAmong(refs);
    if (ids.length === 0) return;
    const subjects = [...familyOf(currentDocument(), ids)].map(entitySubject);
    const label = `Delete ${nameEntities(ids)}`;
    if (!(await refactorDocument({ label, subjects, change: (document) => removeEntities(document, ids) }))) return;
    deselectEntities(refs);
    const children = subjects.length - ids.length;
    if (children > 0) notifyUndoable(`Deleted ${nameEntities(ids)} with ${counted(children, 'child', 'children')}.`);
  },

  async insert(label, make) {
    const ids: string[] = [];
    const refusal = editProject(label, (start) => {
      const { snapshot, entities } = make(start);
      return withView(snapshot, (view) =>
        entities.reduce((document, entity) => {
          ids.push(freeId(document, entity.id));
          return insertEntities(document, [{ ...entity, id: ids.at(-1)! }]);
        }, view),
      );
    });
    if (refusal) notifyFaults(refusal);
    else selectEntities(ids);
  },

  async move({ refs, parent, adopted, beside }) {
    if (refusedAsUnlisted(refs, 'moved in the tree')) return;
    if (parent !== undefined && !isAuthored(parent) && refusedAsUnlisted([parent], 'given children')) return;
    const poses = new Map(adopted.map(({ ref, changes }) => [ref, changes]));
    const spacePoses = new Map(adopted.map(({ ref, spaceChanges }) => [ref, spaceChanges]));
    const reparented = [...poses.keys()];
    await refactorDocument({
      label: `${adopted.length > 0 ? 'Reparent' : 'Reorder'} ${nameEntities(refs)}`,
      reparented,
      change(start) {
        const flat = setTransforms(setParents(start, reparented, parent), poses);
        const document = setTransforms(flat, spacePoses, true);
        return rewrite(document, 'entities', (entities) => reordered(entities, new Set(refs), beside));
      },
    });
  },

  drag: (label, _placed, squash, spatial) =>
    dragOf(label, squash, (start, changes: ReadonlyMap<string, JsonObject>) => setTransforms(start, changes, spatial)),

  dragValues: (label, ref, trait) =>
    dragOf(label, 'values', (start, values: JsonObject) =>
      applyRecipeEdit(start, entitySubject(ref), { op: 'set', trait, values }),
    ),

  edit(owners, edits, squash) {
    const each = [edits].flat();
    const change = (start: ProjectDocument) =>
      owners.reduce((document, owner, index) => applyRecipeEdit(document, owner, each[index] ?? each[0]!), start);
    return editDocument(describeEdit(each[0]!), change, { squash });
  },

  async paint(label, ref, cells) {
    if (!PROJECT_EDITOR.reaches(ref) && refusedAsUnlisted([ref], 'painted')) return;
    const { paintAuthored } = await import('../project/tile-maps.ts');
    notifyFaults(paintAuthored(label, ref, cells));
    await loaded();
  },

  async editMatches(query, edit) {
    await loaded();
    const matches = await ask('exportMatches', { query });
    if (!matches) return;
    const start = currentDocument();
    const authored = idsOf(start);
    const refs = matches.rows.map(({ ref }) => ref).filter((ref) => authored.has(ref));
    let changed = edit.op === 'despawn' ? refs.length : 0;
    if (edit.op === 'despawn') await PROJECT_EDITOR.delete(refs);
    else {
      const editOne = (document: ProjectDocument, ref: string) => {
        const next = applyRecipeEdit(document, entitySubject(ref), edit);
        if (next !== document) changed++;
        return next;
      };
      const refusal = editDocument(`${describeEdit(edit)} on matches`, () => refs.reduce(editOne, start));
      if (refusal) return notifyFaults(refusal);
    }
    const left = matches.total - refs.length;
    const passed = ` Left alone: ${countEntities(left)} from spawners, which can be changed only while running.`;
    const text = `${describeEdit(edit)}: ${countEntities(changed)}.${left > 0 ? passed : ''}`;
    if (currentDocument() === start) notify({ kind: 'info', text });
    else notifyUndoable(text);
  },
};

/** Each change is made to the project as it was when the drag began. */
function dragOf<Change>(
  label: string,
  squash: string,
  apply: (start: ProjectDocument, change: Change) => ProjectDocument,
) {
  const start = currentDocument();
  // Any other edit ends the drag.
  let latest = start;
  return {
    async set(change: Change) {
      if (latest !== currentDocument()) return;
      notifyFaults(editDocument(label, () => apply(start, change), { squash }));
      latest = currentDocument();
      await loaded();
    },
    async cancel() {
      if (latest !== start && latest === currentDocument()) undo();
    },
  };
}
