import type { ProjectDocument } from '../../../engine/project/document.ts';
import { removeAt, setAt } from '../../../engine/project/edits/paths.ts';

/** The settings as they are typed. An empty one is left out of the project. */
export type SettingsText = Readonly<Record<'name' | 'steadyHz' | 'seed', string>>;

export function settingsOf({ name, settings }: ProjectDocument): SettingsText {
  return { name: name ?? '', steadyHz: String(settings?.steadyHz ?? ''), seed: String(settings?.seed ?? '') };
}

/** Text that is no number goes in as it is, for the document's own check to refuse in its own words. */
export function withSettings(document: ProjectDocument, text: SettingsText): ProjectDocument {
  let result = setAt(document, ['name'], text.name.trim() || undefined);
  for (const key of ['steadyHz', 'seed'] as const) {
    const typed = text[key].trim();
    const number = Number(typed.replace(',', '.'));
    const path = ['settings', key];
    result = typed ? setAt(result, path, Number.isFinite(number) ? number : typed) : removeAt(result, path, 0);
  }
  return result;
}
