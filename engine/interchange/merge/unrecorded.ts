// The first release kept no records of its imports. These are the signs that they left in a project.
import type { TraitSpec } from '../../project/document.ts';

export const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** Ends the doc of each trait that a file makes. */
export const originOf = (name: string) => `Imported from ${name}.`;

export function fileOf({ doc }: TraitSpec): string | undefined {
  return /Imported from (.+)\.$/.exec(doc ?? '')?.[1];
}

/** Whether an id has the form that imports give. */
export function looksImported(id: string): boolean {
  return /-x?\d+(@.+)?$/.test(id) || id.search(UUID) === 0;
}
