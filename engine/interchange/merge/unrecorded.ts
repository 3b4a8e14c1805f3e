// The first release kept no records of its imports. These are the signs that they left in a project.
import { EVERY_UUID } from '../../debug/uuid.ts';
import type { TraitSpec } from '../../project/document.ts';

/** Ends the doc of each trait that a file makes. */
export const originOf = (name: string) => `Imported from ${name}.`;

export function fileOf({ doc }: TraitSpec): string | undefined {
  return /Imported from (.+)\.$/.exec(doc ?? '')?.[1];
}

/** Whether an id has the form that imports give. */
export function looksImported(id: string): boolean {
  return /-x?\d+(@.+)?$/.test(id) || id.search(EVERY_UUID) === 0;
}
