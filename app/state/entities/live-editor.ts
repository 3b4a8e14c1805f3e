import { counted } from '../../../engine/core/counted.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { LiveEdit } from '../../../engine/debug/live-edits.ts';
import { type EntitySpec, FORMAT_VERSION } from '../../../engine/project/document.ts';
import { clipOf } from '../../../engine/project/edits/entity-clip.ts';
import type { Owner } from '../../../engine/project/edits/owners.ts';
import { describeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import { askForName } from '../ui/navigation.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { editProject } from '../project/project.ts';
import { deselectEntities, entitySubject, followRename, MOST_SELECTED, selectEntities } from './selection.ts';
import { ask, editWorld, lackOf, useWorld } from '../world/world.ts';
import { countEntities } from './authored.ts';
import { clipFor, writeClip } from './clips.ts';
import type { EntityEditor } from './editor-types.ts';
import { pasteLive } from './live-copies.ts';
import { additionsOf, pasteIntoWorld } from './trait-clipboard.ts';
import { isInSpace, positionOn } from './standing.ts';

export const LIVE_EDITOR: EntityEditor = {
  side: 'live',
  reaches: () => !lackOf('edit'),
  copy: async (refs) => writeClip(await clipFor(refs, false)),
  paste: pasteLive,
  pasteTraits: pasteIntoWorld,
  describeMatches: (count) => `Changes ${counted(count, 'match', 'matches')} in the running world.`,

  async all() {
    // Every handle holds a `#`, so this filter lets all through, even what lies in closed groups.
    const rows = await ask('rows', { filter: '#', toggled: [], first: 0, count: MOST_SELECTED + 1 });
    return rows?.map(({ key }) => key) ?? [];
  },

  async create(config, at) {
    const ref = await editWorld({ op: 'spawn', config });
    if (!ref) return;
    selectEntities([ref]);
    const spatial = isInSpace(at);
    // A bare entity of Orrery's own comes with a Transform.
    const isMisplaced = spatial && config === undefined && useWorld.getState().status.axes === undefined;
    if (isMisplaced) await editWorld({ op: 'remove', ref, trait: 'Transform' });
    if (at || isMisplaced) await ask('setTransforms', { changes: [[ref, at ? positionOn(at, config) : {}]], spatial });
    if (!at && config === undefined && !lackOf('rename')) askForName(ref);
  },

  async delete(refs) {
    deselectEntities(refs);
    await ask('despawn', { refs });
  },

  async duplicate(refs) {
    if (refs.length === 1) {
      const ref = await editWorld({ op: 'duplicate', ref: refs[0]! });
      return ref ? selectEntities([ref]) : undefined;
    }
    const clip = await clipFor(refs, false);
    if (clip.entities.length > 0) await pasteLive(clip);
  },

  async cut(refs) {
    await LIVE_EDITOR.copy(refs);
    await LIVE_EDITOR.delete(refs);
  },

  async insert(label, make) {
    const numbered: EntitySpec[] = [];
    const refusal = editProject(label, (start) => {
      const { snapshot, entities } = make(start);
      numbered.push(...entities.map((entity, index) => ({ ...entity, id: String(index) })));
      return snapshot;
    });
    if (refusal) notifyFaults(refusal);
    else await pasteLive(clipOf({ orrery: FORMAT_VERSION }, numbered));
  },

  rename(ref, id) {
    if (id === ref) return undefined;
    const lack = lackOf('rename');
    if (lack) return [{ message: lack }];
    void editWorld({ op: 'rename', ref, id }).then((renamed) => renamed && followRename(entitySubject(ref), renamed));
    return undefined;
  },

  async move({ parent, adopted }) {
    if (adopted.length === 0) notify({ kind: 'info', text: 'A running world keeps its order. Stop it to reorder.' });
    // Only Orrery's own Transform counts from the parent.
    const isRelative = useWorld.getState().status.axes === undefined;
    const edits = adopted.flatMap(({ ref, local, space, parent: old, changes, spaceChanges }): LiveEdit[] => [
      ...(parent !== undefined && old === undefined ? [{ op: 'add', ref, trait: 'ChildOf' } as const] : []),
      parent === undefined
        ? { op: 'remove', ref, trait: 'ChildOf' }
        : { op: 'set', ref, trait: 'ChildOf', values: { target: parent } },
      ...(local && isRelative ? [{ op: 'set', ref, trait: 'Transform', values: changes } as const] : []),
      ...(space?.local && isRelative ? [{ op: 'set', ref, trait: 'Transform3D', values: spaceChanges } as const] : []),
    ]);
    await ask('editAll', { edits });
  },

  drag(_label, placed, _squash, spatial) {
    /** Each field that has been written, with the value that it had. */
    const touched = new Map<EntityRef, JsonObject>();
    async function set(changes: ReadonlyMap<EntityRef, JsonObject>) {
      const all = placed.map(({ ref, local, space }) => {
        const values = changes.get(ref) ?? {};
        const before = Object.entries((spatial ? space?.local : local)!).filter(([field]) => field in values);
        touched.set(ref, { ...touched.get(ref), ...Object.fromEntries(before) });
        return [ref, { ...touched.get(ref), ...values }] as const;
      });
      await ask('setTransforms', { changes: all, spatial });
    }
    return { set, cancel: () => set(new Map()) };
  },

  dragValues(_label, ref, trait, before) {
    let isRefused = false;
    // An entity that dies in a drag is told of once.
    async function set(values: JsonObject) {
      isRefused ||= !(await editWorld({ op: 'set', ref, trait, values }));
    }
    return { set, cancel: () => set(before) };
  },

  edit(owners, edits) {
    const each = [edits].flat();
    const editsOf = ({ name: ref }: Owner, index: number): LiveEdit[] => {
      const edit = each[index] ?? each[0]!;
      return edit.op === 'add' ? additionsOf(ref, edit.trait) : [{ ...edit, ref }];
    };
    void ask('editAll', { edits: owners.flatMap(editsOf) });
    return undefined;
  },

  async paint(_label, ref, cells) {
    await editWorld({ op: 'paint', ref, cells });
  },

  async editMatches(query, edit) {
    const count = await ask('editMatches', { query, edit });
    if (count !== undefined) notify({ kind: 'info', text: `${describeEdit(edit)}: ${countEntities(count)}.` });
  },
};
