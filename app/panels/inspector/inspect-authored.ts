import { formatPath, type Path } from '../../../engine/core/errors.ts';
import { own } from '../../../engine/core/json.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { giversOf, type Item, itemPath, writerOf } from '../../../engine/project/edits/apply.ts';
import {
  inheritanceOf,
  type Owner,
  ownerLabel,
  ownerOfLayer,
  ownRecipe,
} from '../../../engine/project/edits/owners.ts';
import { getAt } from '../../../engine/project/edits/paths.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import { revertValue, setFlag } from '../../../engine/project/edits/recipes.ts';
import { childPath } from '../../../engine/project/members.ts';
import { defaultsOf, traitsOf } from '../../../engine/project/schema.ts';
import { PROJECT_EDITOR } from '../../state/entities/project-editor.ts';
import type { ShownProblem } from '../../state/project/problems.ts';
import { editDocument } from '../../state/project/project.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import type { ValueMark } from '../../widgets/forms/form-row.tsx';
import type { Inspected } from './inspected.ts';
import { problemsUnder } from './problems-under.ts';
import { type AuthoredReading, compare, eachOf, fillIn } from './reading.ts';
import { valueHint } from './value-hint.ts';

type Change = (document: ProjectDocument, owner: Owner) => ProjectDocument;

/** The config that gives an item, or would if it were not overridden. */
export function giverOf({ found }: Pick<AuthoredReading, 'found'>, item: Item): Owner | undefined {
  const layer = writerOf(found.layers.slice(0, -1), item);
  return layer && ownerOfLayer(layer);
}

/** Configs or entities as the project has them. There is at least one, and an edit of them all is one undo step. */
export function inspectAuthored(document: ProjectDocument, readings: readonly AuthoredReading[]): Inspected {
  const last = readings.at(-1)!;
  const owners = readings.map(({ owner }) => owner);
  const single = readings.length === 1;
  const inherits = readings.some(({ found }) => found.layers.length > 1);
  const specs = traitsOf(document);
  const { common, partial, flags, mixedAt } = compare(readings, Object.keys(specs), document.flags ?? []);
  const inherited = fillIn(document, last.found, inheritanceOf(document, last.found));
  const problemsAt = problemsUnder(document, [...last.found.root, ...childPath(last.found.path), 'traits']);

  const edit = (edits: RecipeEdit | readonly RecipeEdit[], squash?: string) =>
    PROJECT_EDITOR.edit(owners, edits, squash);
  const act = (label: string, change: Change) =>
    notifyFaults(editDocument(label, (start) => owners.reduce(change, start)));
  const add = (trait: string) => notifyFaults(edit({ op: 'add', trait }));
  const isOverridden = (item: Item) =>
    readings.some(({ found }) => getAt(ownRecipe(found), itemPath(item)) !== undefined);

  /** Undefined where they do not agree. */
  function giverLabel(item: Item): string | null | undefined {
    const labels = new Set(
      readings.map((reading) => giverOf(reading, item)).map((giver) => (giver ? ownerLabel(giver) : null)),
    );
    return labels.size === 1 ? [...labels][0] : undefined;
  }

  function markOf(path: Path): ValueMark | undefined {
    if (!isOverridden({ path })) return undefined;
    const trait = String(path[0]);
    const base = getAt(inherited.traits.get(trait) ?? defaultsOf(specs[trait]!), path.slice(1));
    const giver = single ? giverLabel({ path }) : undefined;
    return {
      kind: 'override',
      hint: single
        ? `Revert to ${valueHint(path, base)}, ${giver ? `from ${giver}` : 'the default'}`
        : 'Revert each to what it inherits',
      revert: () => act(`Revert ${formatPath(path)}`, (current, owner) => revertValue(current, owner, path)),
    };
  }

  function flagMark(flag: string): ValueMark | undefined {
    if (!inherits || !isOverridden({ flag })) return undefined;
    return {
      kind: 'override',
      hint: single
        ? `Revert to ${inherited.flags.get(flag) ? 'on' : 'off'}, as inherited`
        : 'Revert each to what it inherits',
      revert: () => act(`Revert ${flag}`, (current, owner) => setFlag(current, owner, flag, undefined)),
    };
  }

  /** No fault of the project until something is made from the config, but this is where to mend it. */
  function unmetBy(trait: string): ShownProblem[] {
    const missing = own(specs, trait)!.requires?.filter((required) => !last.traits.has(required)) ?? [];
    return missing.map((required) => ({
      message: `${trait} requires ${required}. Add it here, or to all that use this config.`,
      fixes: [{ label: `Add ${required}`, run: () => add(required) }],
    }));
  }

  function sourceOf(path: Path): string {
    const label = giverLabel({ path });
    return label === undefined ? 'several' : (label ?? 'default');
  }

  return {
    live: false,
    refs: owners.flatMap(({ kind, name }) => (kind === 'entity' ? name : [])),
    owners,
    specs,
    partial,
    traits: common.map(({ name, values }) => ({
      name,
      spec: own(specs, name)!,
      values,
      from: inherited.traits.has(name) ? (giverLabel({ path: [name] }) ?? undefined) : undefined,
      problems: last.owner.kind === 'config' ? unmetBy(name) : problemsAt([name]),
    })),
    removed: [...(single ? inherited.traits.keys() : [])]
      .filter((name) => !last.traits.has(name))
      .map((name) => ({
        name,
        mark: {
          kind: 'override',
          hint: `Inherit it from ${giverLabel({ path: [name] })} again`,
          revert: () => add(name),
        },
      })),
    flags: flags.map((flag) => ({ ...flag, mark: flagMark(flag.name) })),
    notes: {
      markOf,
      mixedAt,
      eachAt: (path) => eachOf(readings, path, edit),
      sourceOf: inherits ? sourceOf : undefined,
      problemAt: (path) => problemsAt(path)[0],
    },
    givers: () => (single ? giversOf(document, last.found.layers) : []),
    edit,
    paste: (text) => void PROJECT_EDITOR.pasteTraits(owners, text),
  };
}
