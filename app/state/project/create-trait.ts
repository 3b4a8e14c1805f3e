import { declare } from '../../../engine/project/edits/definitions.ts';
import { reveal } from '../ui/navigation.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { lackOf, loaded } from '../world/world.ts';
import { currentDocument, editDocument, type Refusal } from './project.ts';
import { own } from '../../../engine/core/json.ts';
import { nameProblem } from '../../../engine/project/names.ts';
import { traitsOf } from '../../../engine/project/schema.ts';

/** The choice that creates a trait of this name, if there can be one. */
export function newTrait(name: string) {
  const document = currentDocument();
  const isFree = !lackOf('author') && !own(traitsOf(document), name) && !nameProblem(name, document);
  return isFree ? { value: name, label: `Create the trait ${name}` } : undefined;
}

/** Defines a tag, and calls `add` once the world has it too. */
export async function createAndAdd(name: string, add: () => Refusal): Promise<void> {
  const trait = { kind: 'trait', name } as const;
  const refusal = editDocument(`Create ${name}`, (document) => declare(document, trait));
  if (refusal) return notifyFaults(refusal);
  await loaded();
  notifyFaults(add());
  notify({
    kind: 'info',
    text: `${name} has no fields yet.`,
    action: { label: 'Add fields', run: () => reveal(trait) },
  });
}
