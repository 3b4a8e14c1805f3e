import { suggest } from '../../../engine/core/nearest.ts';
import { childId, relativePath } from '../../../engine/core/relative.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { childrenOf } from '../../../engine/project/members.ts';
import type { Choice } from '../forms/picker.tsx';
import { entityText } from '../history/entity-text.ts';

/** What a reference in the project may name. `inner` are those that stay inside a config's instance. */
export function authoredChoices(document: ProjectDocument, inner: readonly string[]): Choice[] {
  return [
    ...inner.map((value) => ({ value, detail: relativePath(value)?.length ? 'its own child' : 'the instance itself' })),
    ...(document.entities ?? []).flatMap((entity) => [
      { value: entity.id, label: entityText(document, entity.id), detail: entity.config },
      ...childrenOf(document, entity).map(({ path, config }) => ({ value: childId(entity.id, path), detail: config })),
    ]),
  ];
}

/** A label that is not the id ends with the start of the id, after the name. */
const nameOf = ({ value, label = value }: Choice) => (label === value ? value : label.replace(/ \S+$/, ''));

/** The ids that typed text may mean. An id comes before a label or a name. */
export function idsMeant(choices: readonly Choice[], text: string): string[] {
  if (choices.some(({ value }) => value === text)) return [text];
  return choices.filter((choice) => choice.label === text || nameOf(choice) === text).map(({ value }) => value);
}

/** Why the text does not mean exactly one of the choices. */
export function whyNotOne(choices: readonly Choice[], text: string): string {
  const { length } = idsMeant(choices, text);
  if (length > 1) return `${length} entities are called "${text}". Choose one from the list.`;
  if (/^#\d/.test(text)) return `A spawner makes ${text}, so it has no id for the project to point at.`;
  return `There is no entity "${text}".${suggest(text, choices.map(nameOf))}`;
}
