// A Flecs entity's components, tags and pairs, each as one trait.
import type { Fields, StructField } from '../../core/field.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import type { Named, TraitSpec } from '../../project/document.ts';
import { isFlagged, splitId, withoutCore } from './paths.ts';
import type { Result } from './replies.ts';
import { componentTypeOf, type RefOf, type ValueType } from './value-types.ts';

export const DISABLED = 'Disabled';
export const IS_A = 'flecs.core.IsA';

/** The tree shows the parent, and a flag whether it is disabled. */
const SHOWN_ELSEWHERE = /^flecs\.core\.(Parent|ParentDepth|Disabled)$/;

export interface FlecsTrait {
  readonly name: string;
  /** The path of the component or tag, or of a pair's relationship. */
  readonly first: string;
  /** The path of a pair's target. Null for a relationship that has none yet, which only the editor can hold. */
  readonly second?: string | null;
  /** Missing where there is no data. */
  readonly type?: ValueType<StructField>;
}

/** A trait on an entity. */
export interface HeldTrait extends FlecsTrait {
  readonly sent?: Json;
  /** The prefab that it is inherited from. */
  readonly from?: string;
}

export function traitOf(first: string, second?: FlecsTrait['second'], type?: FlecsTrait['type']): FlecsTrait {
  const name = withoutCore(first);
  return { first, second, type, name: second === undefined ? name : `(${name}, ${withoutCore(second ?? '…')})` };
}

/** Takes the place of the components of an entity whose values Flecs would not give. */
export function excuseOf(reason: string): HeldTrait {
  return { ...traitOf('flecs.core.(unreadable)', undefined, componentTypeOf({ reason: ['value'] })), sent: { reason } };
}

/** The field that holds a pair's target. It gives way to a member of that name. */
export const targetKey = ({ type }: FlecsTrait) => (own(type?.field.fields, 'target') ? '(target)' : 'target');

export function specOf(trait: FlecsTrait): TraitSpec {
  const target: Fields = trait.second === undefined ? {} : { [targetKey(trait)]: 'entity' };
  const doc = trait.second === null ? 'A pair, once it has a target.' : undefined;
  return { fields: { ...target, ...trait.type?.field.fields }, doc };
}

export function valuesOf(part: HeldTrait, refOf: RefOf): JsonObject {
  const target = part.second === undefined ? {} : { [targetKey(part)]: part.second && refOf(part.second) };
  return { ...target, ...(part.type?.read(part.sent, refOf) as JsonObject | undefined) };
}

/** Those that have been toggled. Only a query tells whether one is now on or off. */
export function toggledOf({ tags = [] }: Result): FlecsTrait[] {
  const ids = tags.flatMap((tag) => /^toggle\|(.*)$/is.exec(tag)?.[1] ?? []).map(splitId);
  return ids.map(({ first, second }) => traitOf(first, second));
}

/** Its own, and then those that it inherits. `types` are the reply's. */
export function partsOf(result: Result, types: Named<Json> = {}): HeldTrait[] {
  function partsIn({ tags = [], pairs = {}, components = {}, type_info: here }: Result, from?: string): HeldTrait[] {
    const withData = Object.entries(components).map(([id, sent]) => {
      const { first, second } = splitId(id);
      const info = own(here, id) ?? own(types, first) ?? own(types, second ?? '');
      return { ...traitOf(first, second, componentTypeOf(info)), sent };
    });
    const paired = Object.entries(pairs).flatMap(([first, targets]) =>
      [targets].flat().map((to) => traitOf(first, to)),
    );
    const plain = tags.filter((tag) => !isFlagged(tag)).map((tag) => traitOf(tag));
    return [...withData, ...plain, ...paired].map((part) => ({ ...part, from }));
  }
  const inherited = Object.entries(result.inherited ?? {}).flatMap(([prefab, held]) => partsIn(held, prefab));
  const byName = new Map<string, HeldTrait>();
  for (const part of [...partsIn(result), ...inherited])
    if (!byName.has(part.name) && !SHOWN_ELSEWHERE.test(part.first)) byName.set(part.name, part);
  return [...byName.values()];
}
