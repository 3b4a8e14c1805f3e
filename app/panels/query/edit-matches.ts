import { counted } from '../../../engine/core/counted.ts';
import type { BulkEdit } from '../../../engine/debug/live-edits.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { idsOf } from '../../../engine/project/edits/entities.ts';
import { locateOwner, type Owner } from '../../../engine/project/edits/owners.ts';
import { addTrait, removeTrait, setFlag, setTraitValues } from '../../../engine/project/edits/recipes.ts';
import { deleteEntities } from '../../state/entity-actions.ts';
import { notify, notifyFaults } from '../../state/notices.ts';
import { currentDocument, editDocument } from '../../state/project.ts';
import { notifyUndoable } from '../../state/undo-notice.ts';
import { ask, isRunning, loaded } from '../../state/world.ts';

type RecipeEdit = Extract<BulkEdit, { op: 'set' | 'add' | 'remove' | 'flag' }>;
export type MatchEdit = RecipeEdit | { readonly op: 'despawn' };

const entities = (count: number) => counted(count, 'entity', 'entities');

function labelOf(edit: MatchEdit): string {
  if (edit.op === 'despawn') return 'Despawn';
  if (edit.op === 'flag') return `${edit.on ? 'Set' : 'Clear'} ${edit.flag}`;
  if (edit.op === 'set') return `Set ${edit.trait}.${Object.keys(edit.values).join(', ')}`;
  return `${edit.op === 'add' ? 'Add' : 'Remove'} ${edit.trait}`;
}

/** Changes the live world while it runs. While stopped it changes the matches that the project lists, in one undo step. */
export async function editMatches(query: string, edit: MatchEdit): Promise<void> {
  if (!isRunning()) return editAuthored(query, edit);
  const count = await ask('editMatches', { query, edit });
  if (count !== undefined) notify({ kind: 'info', text: `${labelOf(edit)}: ${entities(count)}.` });
}

async function editAuthored(query: string, edit: MatchEdit): Promise<void> {
  await loaded();
  const matches = await ask('exportMatches', { query });
  if (!matches) return;
  const start = currentDocument();
  const authored = idsOf(start);
  const refs = matches.rows.map(({ ref }) => ref).filter((ref) => authored.has(ref));
  const left = matches.total - refs.length;
  const passed =
    left > 0 ? ` Left alone: ${entities(left)} from spawners, which can be changed only while running.` : '';
  if (edit.op === 'despawn') await deleteEntities(refs);
  let [document, changed] = [start, edit.op === 'despawn' ? refs.length : 0];
  if (edit.op !== 'despawn') {
    const refusal = editDocument(`${labelOf(edit)} on matches`, () => {
      for (const name of refs) {
        const next = applyTo(document, { kind: 'entity', name }, edit);
        changed += Number(next !== document);
        document = next;
      }
      return document;
    });
    if (refusal) return notifyFaults(refusal);
  }
  const text = `${labelOf(edit)}: ${entities(changed)}.${passed}`;
  if (currentDocument() === start) notify({ kind: 'info', text });
  else notifyUndoable(text);
}

function applyTo(document: ProjectDocument, owner: Owner, edit: RecipeEdit): ProjectDocument {
  if (edit.op === 'flag') return setFlag(document, owner, edit.flag, edit.on);
  const has = locateOwner(document, owner)?.traits.has(edit.trait);
  if (edit.op === 'set') return has ? setTraitValues(document, owner, edit.trait, edit.values) : document;
  if (edit.op === 'add') return has ? document : addTrait(document, owner, edit.trait);
  return has ? removeTrait(document, owner, edit.trait) : document;
}
