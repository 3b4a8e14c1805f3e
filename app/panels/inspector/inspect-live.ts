import type { Path } from '../../../engine/core/errors.ts';
import { type Json, own } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { LiveEdit } from '../../../engine/debug/live-edits.ts';
import { misfit } from '../../../engine/project/check/check-fields.ts';
import { giversOf, type Item } from '../../../engine/project/edits/apply.ts';
import { canonical } from '../../../engine/project/edits/convert.ts';
import type { Owner } from '../../../engine/project/edits/owners.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import { memberAt } from '../../../engine/project/members.ts';
import { fieldsOf } from '../../../engine/project/schema.ts';
import type { WorldSchema } from '../../../engine/protocol/project-shapes.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { keepInProject, type LiveValue } from '../../state/project/config-actions.ts';
import { LIVE_EDITOR } from '../../state/entities/live-editor.ts';
import { additionsOf } from '../../state/entities/trait-clipboard.ts';
import { currentDocument } from '../../state/project/project.ts';
import { entitySubject } from '../../state/entities/selection.ts';
import { ask } from '../../state/world/world.ts';
import type { ValueMark } from '../../widgets/forms/form-row.tsx';
import type { Inspected } from './inspected.ts';
import { type AuthoredReading, compare, eachOf } from './reading.ts';
import { resetOf } from './reset.ts';

export interface LiveEntity extends NonNullable<Topics['entity']['answer']> {
  readonly ref: EntityRef;
  /** The same entity in the project, which Stop returns to. */
  readonly authored: AuthoredReading | undefined;
}

const send = (edits: readonly LiveEdit[]) => void ask('editAll', { edits });

/** Of a whole trait, only the fields that differ from the project's, so that the rest are still inherited. */
function valueOf({ values, view, authored }: LiveEntity, item: Item, specs: WorldSchema['traits']): LiveValue['value'] {
  if ('flag' in item) return view.flags.includes(item.flag);
  const name = String(item.path[0]);
  const field = item.path.slice(1);
  const live = own(values, name);
  if (!live || field.length > 0) return live ? setAt({}, field, getAt(live, field)) : null;
  const written = authored?.traits.get(name);
  const isSame = (key: string, value: Json) => {
    const spec = own(fieldsOf(specs[name]!), key)!;
    const other = own(written, key);
    return (
      other !== undefined && !misfit(spec, other) && JSON.stringify(canonical(spec, other)) === JSON.stringify(value)
    );
  };
  return Object.fromEntries(Object.entries(live).filter(([key, value]) => !isSame(key, value)));
}

/** Entities as the world has them. There is at least one. */
export function inspectLive(entities: readonly LiveEntity[], schema: WorldSchema, readOnly: boolean): Inspected {
  const specs = schema.traits;
  const last = entities.at(-1)!;
  const single = entities.length === 1;
  const owners = entities.flatMap(({ authored }) => authored?.owner ?? []);
  const readings = entities.map(({ values, view }) => ({
    traits: new Map(Object.entries(values)),
    flags: new Map(view.flags.map((flag) => [flag, true])),
  }));
  const { common, partial, flags, mixedAt } = compare(readings, Object.keys(specs), schema.flags);

  const subjects = entities.map(({ ref }) => entitySubject(ref));
  const edit = (edits: RecipeEdit | readonly RecipeEdit[]) => LIVE_EDITOR.edit(subjects, edits);

  function keep(item: Item, giver?: Owner) {
    const kept = entities.map((entity) => ({ owner: entity.authored?.owner, value: valueOf(entity, item, specs) }));
    keepInProject(item, giver ? kept : kept.filter(({ owner }) => owner), giver);
  }

  function markOf(path: Path): ValueMark | undefined {
    const trait = String(path[0]);
    const resets = entities.flatMap(({ ref, values, authored }) => {
      const reset = resetOf(path, own(specs, trait)!, own(values, trait)!, authored?.traits.get(trait));
      return reset ? { ref, ...reset } : [];
    });
    if (resets.length === 0) return undefined;
    const hint = single ? resets[0]!.hint : 'Stop returns these to what the project has. Click to do that now.';
    const revert = () => send(resets.map(({ ref, values }) => ({ op: 'set', ref, trait, values })));
    return { kind: 'live', hint, revert, keep: () => keep({ path }) };
  }

  function flagMark(flag: string): ValueMark | undefined {
    const resets = entities.flatMap(({ ref, view, authored }) => {
      const on = authored?.flags.get(flag) ?? false;
      return authored && on !== view.flags.includes(flag) ? ({ op: 'flag', ref, flag, on } as const) : [];
    });
    if (resets.length === 0) return undefined;
    const hint = `Stop turns this ${resets[0]!.on ? 'on' : 'off'} again. Click to do that now.`;
    return { kind: 'live', hint, revert: () => send(resets) };
  }

  function givers(): Owner[] {
    const document = currentDocument();
    const member = last.authored?.found ?? memberAt(document, { id: last.ref, config: last.view.config });
    return single ? giversOf(document, member!.layers) : [];
  }

  /** A config's child has a parent without the project saying so. */
  const isImplied = (trait: string) => trait === 'ChildOf' && last.authored!.found.path.length > 0;
  return {
    live: true,
    refs: entities.map(({ ref }) => ref),
    owners,
    specs,
    partial,
    traits: common.map(({ name, values }) => ({
      name,
      spec: own(specs, name)!,
      values,
      ...(single && own(last.held, name)),
      gained: single && last.authored && !last.authored.traits.has(name) && !isImplied(name),
      problems: [],
    })),
    removed: [...((single && last.authored?.traits) || [])]
      .filter(([name]) => Object.hasOwn(specs, name) && !Object.hasOwn(last.values, name))
      .map(([name, values]) => ({
        name,
        mark: {
          kind: 'live',
          hint: 'Stop brings it back. Click to do that now.',
          revert: () => send([...additionsOf(last.ref, name), { op: 'set', ref: last.ref, trait: name, values }]),
        },
      })),
    flags: flags.map((flag) => ({ ...flag, mark: flagMark(flag.name) })),
    notes: { readOnly, markOf, mixedAt, eachAt: (path) => eachOf(readings, path, edit) },
    givers,
    keep: readOnly ? undefined : keep,
    edit,
    paste: (text) => void LIVE_EDITOR.pasteTraits(subjects, text),
  };
}
