import { Text } from '../../core/built-ins.ts';
import { replaceTextNames } from '../../core/text-names.ts';
import { holderOf } from '../built-ins.ts';
import type { ProjectDocument } from '../document.ts';
import { type Rename, Renames } from './renames.ts';
import { rewriteUses } from './uses.ts';

/** The value of a Text, showing the same fields by their new names. */
export function renamedText(text: string, renames: Renames): string {
  return replaceTextNames(text, ({ path, decimals }) => {
    const steps = path.map(
      (step, depth) => renames.newName(depth === 0 ? 'definition' : 'field', step, path.slice(0, depth)) || step,
    );
    return `{${steps.join('.')}${decimals === undefined ? '' : `:${decimals}`}}`;
  });
}

export function renameInTexts(document: ProjectDocument, rename: Rename): ProjectDocument {
  if (holderOf(Text.name, document)) return document;
  const renames = new Renames([rename]);
  return rewriteUses(document, { kind: 'trait', name: Text.name }, ['value'], (text) =>
    typeof text === 'string' ? renamedText(text, renames) : text,
  );
}
