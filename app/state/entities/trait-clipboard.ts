import { counted } from '../../../engine/core/counted.ts';
import { UsageError } from '../../../engine/core/errors.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { LiveEdit } from '../../../engine/debug/live-edits.ts';
import type { Named, TraitSpec } from '../../../engine/project/document.ts';
import { locateOwner, type Owner } from '../../../engine/project/edits/owners.ts';
import { missingFor } from '../../../engine/project/edits/recipes.ts';
import {
  bringDefinitions,
  fitClip,
  pasteTraits,
  readTraitClip,
  type TraitClip,
  writeTraitClip,
} from '../../../engine/project/edits/trait-clip.ts';
import { traitsOf } from '../../../engine/project/schema.ts';
import { writeClipboard } from '../ui/clipboard.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { currentDocument, editDocument } from '../project/project.ts';
import { ask, loaded } from '../world/world.ts';

export function copyTraits(specs: Named<TraitSpec>, traits: Named<JsonObject>): Promise<void> {
  return writeClipboard(writeTraitClip(specs, traits), 'This can be pasted only in this tab.');
}

function clipOf(text: string): TraitClip | undefined {
  try {
    return readTraitClip(text);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    notifyFaults([{ message: error.message }]);
    return undefined;
  }
}

const labelOf = ({ traits }: TraitClip) => Object.keys(traits).join(', ');

/** Speaks up only where more happened than meets the eye. */
function report(clip: TraitClip, known: Named<TraitSpec>, losses: readonly string[]): void {
  const brought = Object.keys(traitsOf(currentDocument())).filter((name) => !Object.hasOwn(known, name));
  const notes = [
    ...(brought.length > 0 ? [`It brought the definition of ${brought.join(', ')}.`] : []),
    ...(losses.length > 0 ? [`Left out: ${losses.slice(0, 3).join(' ')}`] : []),
    ...(losses.length > 3 ? [`And ${counted(losses.length - 3, 'more value')}.`] : []),
  ];
  if (notes.length > 0) notify({ kind: 'info', text: `Pasted ${labelOf(clip)}. ${notes.join(' ')}` });
}

export function pasteIntoProject(owners: readonly Owner[], text: string): void {
  const clip = clipOf(text);
  const known = traitsOf(currentDocument());
  if (!clip) return;
  let losses: readonly string[] = [];
  const refusal = editDocument(`Paste ${labelOf(clip)}`, (start) => {
    const pasted = pasteTraits(start, owners, clip);
    losses = pasted.losses;
    return pasted.document;
  });
  if (refusal) notifyFaults(refusal);
  else report(clip, known, losses);
}

/** The live edits that give an entity a trait, with all that it requires. What it has already keeps its values. */
export function additionsOf(ref: EntityRef, wanted: string): LiveEdit[] {
  return missingFor(traitsOf(currentDocument()), wanted, () => false).map((trait) => ({ op: 'add', ref, trait }));
}

/** The values go to the running world, and a missing definition to the project. */
export async function pasteIntoWorld(owners: readonly Owner[], text: string): Promise<void> {
  const clip = clipOf(text);
  const known = traitsOf(currentDocument());
  if (!clip) return;
  const refusal = editDocument(`Define ${labelOf(clip)}`, (document) => bringDefinitions(document, clip));
  if (refusal) return notifyFaults(refusal);
  await loaded();
  const document = currentDocument();
  const exists = (name: string) => /^#\d/.test(name) || locateOwner(document, { kind: 'entity', name }) !== undefined;
  const { traits, losses } = fitClip(document, clip, exists);
  const editsOf = ({ name: ref }: Owner) =>
    traits.flatMap(([trait, values]): LiveEdit[] => [...additionsOf(ref, trait), { op: 'set', ref, trait, values }]);
  if (await ask('editAll', { edits: owners.flatMap(editsOf) })) report(clip, known, losses);
}
