import { codecOf } from '../../core/field-types.ts';
import type { Json, JsonObject } from '../../core/json.ts';
import { absoluteReference, childId, relativePath, relativeReference } from '../../core/relative.ts';
import { cached, NO_ENTRIES } from '../cached.ts';
import type { EntitySpec, Named, ProjectDocument, TraitSpec } from '../document.ts';
import type { Renames } from '../edits/renames.ts';
import { type Heir, type Resolved, resolveRecipe } from '../inheritance.ts';
import { childOutlinesOf, childrenOf, idsOf, mapTrait, memberAt } from '../members.ts';
import { structFor, traitsOf, withDefaults } from '../schema.ts';

/** An entity or a config, or one of its children, with all that it inherits. */
export interface FamilyMember extends Resolved {
  readonly path: readonly string[];
}

/** The heir itself, and then its children, each with the ChildOf that it gets in a world. */
export function partsOf(document: ProjectDocument, heir: Heir): FamilyMember[] {
  const children = childrenOf(document, heir).map(({ path, traits, flags }) => {
    const parent = { target: relativeReference(path.slice(0, -1)) };
    return { path, flags, traits: new Map([...traits, ['ChildOf', parent]]) };
  });
  return [{ path: [], ...resolveRecipe(document, heir) }, ...children];
}

/** Values as a world shows them: with their defaults, rounded, and with each reference as `name` gives it. */
export function shownValues(spec: TraitSpec, values: JsonObject, name: (reference: string) => string | null): Json {
  const codec = codecOf(structFor(spec));
  const names: string[] = [];
  const naming = {
    find(reference: string) {
      const found = name(reference);
      return found === null ? 0 : names.push(found);
    },
    nameOf: (entity: number) => names[entity - 1]!,
  };
  return codec.toJson(codec.fromJson(withDefaults(spec, values), naming), naming);
}

const referencesIn = cached((traits: Named<TraitSpec>) =>
  cached((configs: NonNullable<ProjectDocument['configs']>) =>
    cached((entity: EntitySpec) => {
      const document: ProjectDocument = { orrery: 1, traits, configs };
      const found: string[] = [];
      for (const [name, values] of partsOf(document, entity).flatMap((part) => [...part.traits])) {
        const spec = traits[name]!;
        if (!codecOf(structFor(spec)).remap) continue;
        mapTrait(document, name, withDefaults(spec, values), (reference) => {
          found.push(absoluteReference(entity.id, reference));
          return reference;
        });
      }
      return found;
    }),
  ),
);

/** One scene before and after an edit, and which entity has become which. */
export class ScenePair {
  private readonly moved = new Map<string, string>();

  /** Both documents are seen from that scene. */
  constructor(
    readonly before: ProjectDocument,
    readonly after: ProjectDocument,
    readonly renames: Renames,
  ) {
    if (!renames.list.some(({ of }) => of === 'entity' || of === 'child')) return;
    for (const entity of before.entities ?? []) {
      const root = renames.newName('entity', entity.id);
      const exists = (path: readonly string[]) => this.newIds.has(childId(root, path));
      for (const { path } of [{ path: [] }, ...childOutlinesOf(before, entity)])
        this.moved.set(childId(entity.id, path), childId(root, renames.newChildPath(path, exists)));
    }
  }

  get oldIds(): ReadonlySet<string> {
    return idsOf(this.before);
  }

  get newIds(): ReadonlySet<string> {
    return idsOf(this.after);
  }

  newId(id: string): string {
    return this.moved.get(id) ?? id;
  }

  /** Whether an entity that is written just as it was is sure to be as it was. */
  leavesAlone(entity: EntitySpec): boolean {
    const { before, after } = this;
    if (before.traits !== after.traits || before.configs !== after.configs || before.flags !== after.flags)
      return false;
    const references = referencesIn(traitsOf(before))(before.configs ?? NO_ENTRIES)(entity);
    return references.every((id) => this.newId(id) === id && this.oldIds.has(id) === this.newIds.has(id));
  }

  /** Gives what a reference that `holder` wrote pointed at, under today's name, or null for no entity. */
  oldTargets(holder: ReferenceBase, successor: ReferenceBase): (reference: string) => string | null {
    return (reference) => {
      const target = targetOf(this.before, this.oldIds, holder, reference);
      const path = target === null ? undefined : relativePath(target);
      if (!path) return target === null ? null : this.newId(target);
      const exists = (steps: readonly string[]) => memberAt(this.after, successor.heir!, steps) !== undefined;
      return relativeReference(this.renames.newChildPath(path, exists));
    };
  }

  newTargets(holder: ReferenceBase): (reference: string) => string | null {
    return (reference) => targetOf(this.after, this.newIds, holder, reference);
  }
}

/** Where a relative reference starts: at an entity's `id`, or at a config. A resource has neither. */
export interface ReferenceBase {
  readonly id?: string;
  readonly heir?: Heir;
}

function targetOf(document: ProjectDocument, ids: ReadonlySet<string>, { id, heir }: ReferenceBase, reference: string) {
  const path = relativePath(reference);
  if (path && id === undefined) return heir && memberAt(document, heir, path) ? reference : null;
  const target = absoluteReference(id ?? '', reference);
  return ids.has(target) ? target : null;
}
