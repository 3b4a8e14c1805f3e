import { cached } from '../../../engine/core/cached.ts';
import { isRecord } from '../../../engine/core/json.ts';
import { UUID } from '../../../engine/debug/uuid.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';

const entitiesById = cached(({ entities = [] }: ProjectDocument) => new Map(entities.map((each) => [each.id, each])));

/** An entity as a reader can tell it. A handle or a level editor's id says little, so its name or config comes first. */
export function entityText(document: ProjectDocument, ref: string, config?: string): string {
  if (ref.startsWith('#')) return config === undefined ? ref : `${config} ${ref}`;
  if (!UUID.test(ref)) return ref;
  const entity = entitiesById(document).get(ref);
  const named = entity?.traits?.Name;
  const name = isRecord(named) && typeof named.value === 'string' && named.value;
  const short = ref.replace(UUID, `${ref.slice(0, 8)}$1`);
  return [name || (entity?.config ?? config), short].filter(Boolean).join(' ');
}

/** A sentence about the entity `ref`, which then calls it as `entityText` does. */
export function withEntityText(document: ProjectDocument, sentence: string, ref: string | undefined): string {
  return ref === undefined ? sentence : sentence.replace(ref, () => entityText(document, ref));
}
