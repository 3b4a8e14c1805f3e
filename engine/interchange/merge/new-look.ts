// Earlier imports drew most things as plain shapes. This brings such a thing up to date, and spares what the user has done.
import { type JsonObject, own } from '../../core/json.ts';
import { getAt, removeAt, setAt } from '../../project/edits/paths.ts';
import type { Body } from './brought.ts';
import type { Merging, Sides } from './merging.ts';
import { same } from './three-way.ts';

/** Each of these changes how `Appearance.sprite` is drawn. */
const PICTURE_TRAITS = ['Sprite', 'Clips', 'Animation', 'Shape'];

interface Versions {
  readonly name: string;
  /** Undefined where there is no record. */
  readonly was: Body | undefined;
  readonly mine: Body;
  readonly stated: Body;
  readonly former: Partial<JsonObject>;
  inherited(side: keyof Sides, body: Body): ReadonlyMap<string, JsonObject>;
}

const pathTo = (field: string) => ['traits', 'Appearance', field];

/** `body`, with the value that `from` has at a path. */
function copied(body: Body, from: Body, path: readonly string[]): Body {
  const value = getAt(from, path);
  return value === undefined ? removeAt(body, path, 1) : setAt(body, path, value);
}

/** The project's version and the file's, as they are to be merged. */
export function withNewLook(versions: Versions, { incoming, notes }: Merging): Record<'mine' | 'stated', Body> {
  const { name, was, former, inherited } = versions;
  let { mine, stated } = versions;
  const lookOf = (side: keyof Sides, body: Body, field: string) =>
    getAt(body, pathTo(field)) ?? inherited(side, body).get('Appearance')?.[field];
  const has = (side: keyof Sides, body: Body, trait: string) =>
    own(body.traits, trait) !== undefined || inherited(side, body).has(trait);
  const isGained = (trait: string) =>
    incoming.newTraits.has(trait) && has('file', stated, trait) && !(was && has('base', was, trait));

  const sprite = lookOf('project', mine, 'sprite');
  const imported = [former.sprite, lookOf('file', stated, 'sprite'), was && lookOf('base', was, 'sprite')];
  const gained = sprite && !imported.includes(sprite) ? PICTURE_TRAITS.filter(isGained) : [];
  if (gained.length > 0) {
    notes.add('Drawn as before, since the project gave them an image of its own', name);
    for (const field of ['sprite', 'color']) stated = copied(stated, mine, pathTo(field));
    for (const trait of gained) {
      const isForced = getAt(mine, pathTo('sprite')) !== undefined && inherited('file', stated).has(trait);
      const values = own(mine.traits, trait) ?? (isForced ? null : undefined);
      stated = setAt(stated, ['traits', trait], values);
      mine = setAt(mine, ['traits', trait], values);
    }
  }
  if (was) return { mine, stated };

  // With no record any difference is a conflict, but for what is still as the earlier importer made it.
  for (const [field, value] of Object.entries(former)) {
    if (same(lookOf('project', versions.mine, field), value)) mine = copied(mine, stated, pathTo(field));
  }
  for (const trait of incoming.newTraits) {
    if (own(mine.traits, trait) === undefined) mine = copied(mine, stated, ['traits', trait]);
  }
  return { mine, stated };
}
