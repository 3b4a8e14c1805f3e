import { type AnyTrait, checkKind, checkName, type DebugFormat, type Definition } from '../core/definitions.ts';
import { describe, UsageError } from '../core/errors.ts';
import type { Values } from '../core/value-types.ts';
import type { Observer } from './observer.ts';
import type { System } from './system.ts';

export interface Barrier {
  readonly kind: 'barrier';
}

export interface Bundle {
  readonly kind: 'bundle';
  readonly name: string;
  readonly members: SystemList;
}

export interface TraitView {
  readonly kind: 'view';
  /** @internal */
  readonly trait: AnyTrait;
  /** @internal */
  readonly format: DebugFormat<never>;
}

/** What a script exports and `addSystems` takes. A definition in it is made known to the world. */
export type SystemList = readonly (System | Observer | Barrier | Bundle | TraitView | Definition | SystemList)[];

/** In each phase, puts all systems declared before it ahead of all declared after it. */
export function barrier(): Barrier {
  return { kind: 'barrier' };
}

/** Names a list, so that `world.enable` switches all of its systems and observers as one. */
export function bundle(name: string, members: SystemList): Bundle {
  if (!Array.isArray(members)) throw new UsageError(`Bundle "${name}" needs a list of members.`);
  return { kind: 'bundle', name: checkName('bundle', name), members };
}

/** Shows a trait in debug views by a template such as `'{current} of {max}'`, or by a function of its values. */
export function debugView<T extends AnyTrait>(trait: T, format: DebugFormat<Values<T['fields']>>): TraitView {
  checkKind(trait, 'debugView()', 'trait');
  return { kind: 'view', trait, format };
}

/** A member of a list, with the names of the bundles that it is in, outermost first. */
export interface SystemListEntry<Item = Exclude<SystemList[number], SystemList>> {
  readonly item: Item;
  readonly bundles: readonly string[];
}

const KINDS = new Set<unknown>([
  'system',
  'observer',
  'barrier',
  'bundle',
  'view',
  'trait',
  'flag',
  'resource',
  'event',
]);

/** The members in declaration order. A bundle's own entry comes before its members'. */
export function flatten(list: SystemList, bundles: readonly string[] = []): SystemListEntry[] {
  if (!Array.isArray(list)) throw new UsageError(`Systems come in a list, and ${describe(list)} is none.`);
  return list.flatMap((member: SystemList[number]): SystemListEntry[] => {
    if (Array.isArray(member)) return flatten(member, bundles);
    const item = member as SystemListEntry['item'];
    if (!KINDS.has(item?.kind)) {
      throw new UsageError(
        `A list of systems cannot hold ${describe(item)}. Make each with system(), observer() or barrier().`,
      );
    }
    return [{ item, bundles }, ...(item.kind === 'bundle' ? flatten(item.members, [...bundles, item.name]) : [])];
  });
}

/** The name by which an entry is switched, removed or replaced, if it has one. */
export function nameOf({ item }: SystemListEntry): string | undefined {
  return item.kind === 'system' || item.kind === 'observer' || item.kind === 'bundle' ? item.name : undefined;
}

export function entriesOf<Kind extends SystemListEntry['item']['kind']>(
  entries: readonly SystemListEntry[],
  kind: Kind,
) {
  return entries.filter(
    (entry): entry is SystemListEntry<Extract<SystemListEntry['item'], { kind: Kind }>> => entry.item.kind === kind,
  );
}
