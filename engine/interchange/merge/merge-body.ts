import type { Path } from '../../core/errors.ts';
import { isRecord, own } from '../../core/json.ts';
import { getAt, removeAt, setAt, without } from '../../project/edits/paths.ts';
import { type Heir, type Inheritable, inheritedBy } from '../../project/inheritance.ts';
import { type Body, type BodySection, specsOf } from './brought.ts';
import type { Merging, Sides } from './merging.ts';
import { withNewLook } from './new-look.ts';
import { changedIn, type MergeDifference, mergeJson, overlaid, same, type Side, UNKNOWN } from './three-way.ts';

/** A Transform is relative to the parent, so the two are one value where the parents differ. */
const PLACE = ['ChildOf', 'Transform'];

/** Merges one config or entity that both the project and the file have. */
export class BodyMerge {
  private readonly configs: Record<keyof Sides, Inheritable>;

  constructor(
    private readonly sides: Sides,
    private readonly merging: Merging,
  ) {
    const { base, project, file } = sides;
    this.configs = {
      base: { traits: project.traits, configs: specsOf(base.configs) },
      project,
      file: { traits: project.traits, configs: specsOf(file.configs) },
    };
  }

  merge(section: BodySection, name: string, present: Body): Body {
    const was = this.sides.base[section].get(name)?.spec;
    const { spec } = this.sides.file[section].get(name)!;
    if (same(present, spec)) return present;
    const former = this.merging.incoming.formerLooks.get(`${section}/${name}`);
    const inherited = (side: keyof Sides, body: Body) => this.inherited(side, body);
    const { mine, stated } = former
      ? withNewLook({ name, was, mine: present, stated: spec, former, inherited }, this.merging)
      : { mine: present, stated: spec };
    const theirs = was ? stated : this.proposal(section, name, mine, stated);
    const traits = [was, mine, theirs].flatMap((body) => Object.keys(body?.traits ?? {}));
    const settle = (difference: MergeDifference) => this.settle(section, name, difference, was, stated);
    let project = this.padded('project', mine, traits);
    let file = this.padded('file', theirs, traits);
    const base = was && this.padded('base', was, traits);

    if (base && !same(project.traits!.ChildOf, file.traits!.ChildOf)) {
      const placeOf = (body: Body) => ({ parent: body.traits!.ChildOf?.target ?? null, ...body.traits!.Transform });
      const places = { was: placeOf(base), project: placeOf(project), file: placeOf(file) };
      const side = settle({
        path: ['place'],
        changedIn: changedIn(places.was, places.project, places.file),
        ...places,
      });
      for (const path of PLACE.map((trait) => ['traits', trait])) {
        if (side === 'file') project = setAt(project, path, getAt(file, path));
        else file = setAt(file, path, getAt(project, path));
      }
    }
    const merged = this.unpadded(mergeJson(base ?? UNKNOWN, project, file, settle) as Body, was, mine, theirs);
    return same(merged, present) ? present : merged;
  }

  /** Whether the file has changed a thing, other than by what shifts of itself. */
  isChanged(was: Body, now: Body): boolean {
    const paths = [...this.merging.incoming.derived].map((field) => ['traits', ...field.split('.')]);
    const plain = (body: Body) => paths.reduce((rest, path) => removeAt(rest, path, 1), body);
    return !same(plain(was), plain(now));
  }

  /** With no record to tell who added what: the project's thing, with all that the file says of it. */
  private proposal(section: BodySection, name: string, mine: Body, stated: Body): Body {
    const blanks: readonly Path[] =
      section === 'configs'
        ? (this.merging.incoming.blanks.get(name) ?? [])
        : [...this.inherited('file', stated)].flatMap(([trait, values]) =>
            Object.keys(values).map((field) => ['traits', trait, field]),
          );
    const isWhole = (path: Path) => path[0] === 'traits' && path.length === 2;
    const cleared = blanks
      .toSorted((a, b) => b.length - a.length)
      .reduce(
        (body, path) =>
          isWhole(path) && Object.keys(getAt(body, path) ?? {}).length > 0 ? body : removeAt(body, path),
        mine,
      );
    return overlaid(cleared, stated);
  }

  private settle(section: BodySection, name: string, found: MergeDifference, was: Body | undefined, now: Body): Side {
    const { decisions, incoming, past } = this.merging;
    const subject = { section, name };
    const { path } = found;
    if (was && path[0] === 'traits' && incoming.derived.has(path.slice(1).join('.'))) {
      return found.changedIn === 'file' ? 'file' : 'project';
    }
    const owner = past.others.find(({ head, brought }) => {
      const item = section === 'configs' && !head.excerpt && !incoming.excerpt ? brought.configs.get(name) : undefined;
      const value = getAt(item?.stated ?? item?.spec, path);
      const isFirst = found.was === UNKNOWN || found.was === undefined;
      return value !== undefined && !same(value, found.file) && (isFirst || same(value, found.project));
    });
    if (owner && found.changedIn !== 'project') {
      return decisions.ask(subject, found, {
        kind: 'conflict',
        side: 'project',
        reason: `${owner.head.file} brought it`,
      });
    }
    if (!was) return decisions.settle(subject, section === 'entities' ? { ...found, changedIn: 'both' } : found);
    // A value may only have moved between the entity and its config, or have changed with the importer.
    const isMoved = found.changedIn === 'both' && path[0] === 'traits' && path.length > 2;
    const former = path[1] === 'Appearance' ? incoming.formerLooks.get(`${section}/${name}`) : undefined;
    const values = [this.valueAt('file', now, path), ...(former && path[2]! in former ? [former[path[2]!]] : [])];
    const isAsBefore = isMoved && values.some((value) => same(this.valueAt('base', was, path), value));
    return decisions.settle(subject, isAsBefore ? { ...found, changedIn: 'project' } : found);
  }

  private valueAt(side: keyof Sides, body: Body, path: readonly string[]): unknown {
    return getAt(body, path) ?? getAt(this.inherited(side, body).get(path[1]!), path.slice(2));
  }

  private inherited(side: keyof Sides, body: Body) {
    return inheritedBy(this.configs[side], body as Heir).traits;
  }

  /** To say nothing of an inherited trait is to have it with no values of one's own, and not to lack it. */
  private padded(side: keyof Sides, body: Body, traits: readonly string[]): Body {
    const inherited = this.inherited(side, body);
    const silent = traits.filter((trait) => inherited.has(trait) && own(body.traits, trait) === undefined);
    const padding = Object.fromEntries(silent.map((trait) => [trait, {}]));
    return { ...body, traits: { ...body.traits, ...padding }, flags: body.flags ?? {} };
  }

  private unpadded(merged: Body, was: Body | undefined, mine: Body, theirs: Body): Body {
    const isEmpty = (value: unknown) => isRecord(value) && Object.keys(value).length === 0;
    const inherited = this.inherited('file', theirs);
    const traits = Object.entries(merged.traits!).filter(([trait, values]) => {
      if (!isEmpty(values) || own(theirs.traits, trait) !== undefined) return true;
      const wasEmptied = inherited.has(trait) && own(was?.traits, trait) !== undefined;
      return own(mine.traits, trait) !== undefined && !wasEmptied;
    });
    let body: Readonly<Record<string, unknown>> = { ...merged, traits: Object.fromEntries(traits) };
    for (const key of ['traits', 'flags'] as const) if (isEmpty(body[key]) && !mine[key]) body = without(body, key);
    return body;
  }
}
