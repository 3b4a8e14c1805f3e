import type { EntitySpec, ProjectDocument } from '../project/document.ts';
import { inheritedBy, parentOf } from '../project/inheritance.ts';
import { UUID } from './merge/unrecorded.ts';

/** What a report calls entities. A UUID tells a reader nothing, so a name, a number and the parent's name stand for it. */
export class ImportLabels {
  private readonly labels = new Map<string, string>();

  /** The project before an import and after it. */
  constructor(projects: readonly ProjectDocument[]) {
    const entities = new Map<string, { name?: string; parent?: string }>();
    for (const project of projects) {
      for (const entity of project.entities ?? []) {
        entities.set(entity.id, { name: nameOf(project, entity), parent: parentOf(project, entity) });
      }
    }
    const counts = new Map<string, number>();
    for (const [id, { name, parent }] of entities) {
      if (id.search(UUID) !== 0) {
        this.labels.set(id, name && name !== id ? `${name} (${id})` : id);
        continue;
      }
      const place = parent === undefined ? undefined : entities.get(parent)?.name;
      const label = (number: string) => `${name ?? 'Entity'}${number}${place ? ` in ${place}` : ''}`;
      const count = (counts.get(label('')) ?? 0) + 1;
      counts.set(label(''), count);
      this.labels.set(id, label(count > 1 ? ` ${count}` : ''));
    }
  }

  of(id: string): string {
    return this.labels.get(id) ?? id;
  }

  /** Text with a label in the place of each entity's UUID. */
  within(text: string): string {
    return text.replace(UUID, (id) => this.of(id));
  }
}

function nameOf(project: ProjectDocument, entity: EntitySpec): string | undefined {
  const name = entity.traits?.Name?.value ?? inheritedBy(project, entity).traits.get('Name')?.value;
  return typeof name === 'string' && name !== '' ? name : undefined;
}
