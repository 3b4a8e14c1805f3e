import { compact, expand, type Field, type FieldSpec } from '../../core/field.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { isBuiltIn } from '../../project/built-ins.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { ownerLabel } from '../../project/edits/owners.ts';
import { setAt, without } from '../../project/edits/paths.ts';
import { rewriteUses } from '../../project/edits/uses.ts';
import { bodiesOf, type Body, type Brought, mapBodies, mapTraits, type TraitItem, valuesOfField } from './brought.ts';
import type { MergeSubject } from './decisions.ts';
import { carried, isCarried, typeOf, widened, withMemberNames } from './field-types.ts';
import type { Merging, Sides } from './merging.ts';
import { changedIn, deletedInProject, type MergeDifference, mergeJson, same, UNKNOWN } from './three-way.ts';

/**
 * Merges the definitions, and gives the values of all three sides in the types that result, so that they can be compared.
 * No definition is deleted, since scripts name them.
 */
export function mergeTraits({ base, project, file }: Sides, merging: Merging): Sides {
  const merge = new TraitMerge(base, project, file, merging);
  for (const [name, item] of file.traits) if (!isBuiltIn(name)) merge.mergeTrait(name, item);
  return { base: merge.base, project: merge.project, file: merge.file };
}

class TraitMerge {
  constructor(
    public base: Brought,
    public project: ProjectDocument,
    public file: Brought,
    private readonly merging: Merging,
  ) {}

  mergeTrait(name: string, { spec, made }: TraitItem): void {
    const was = this.base.traits.get(name)?.spec;
    const mine = own(this.project.traits, name);
    const fields = Object.keys(spec.fields ?? {});
    if (mine) {
      for (const field of fields) this.mergeField(name, field);
      if (!made || !was) return;
      const doc = mergeJson(was.doc, mine.doc, spec.doc, (difference) => this.settleQuietly(name, difference), ['doc']);
      this.project = setAt(this.project, ['traits', name, 'doc'], doc);
      return;
    }
    const strip = (body: Body) => (body.traits ? { ...body, traits: without(body.traits, name) } : body);
    if (was) this.dropDeleted(name, fields, [], strip);
    if (this.file.traits.has(name)) this.project = setAt(this.project, ['traits', name], spec);
  }

  /** For a trait or a field that the project deleted. It comes back if the file has changed its values. */
  private dropDeleted(trait: string, fields: readonly string[], path: string[], strip: (body: Body) => Body): void {
    const before = bodiesOf(this.base);
    const after = bodiesOf(this.file);
    const changed = fields.some((field) => {
      const earlier = new Map(valuesOfField(before, trait, field));
      const isChanged = ([holder, value]: [string, Json]) => earlier.has(holder) && !same(earlier.get(holder), value);
      return valuesOfField(after, trait, field).some(isChanged);
    });
    if (this.merging.decisions.settle(subjectOf(trait), deletedInProject(path, changed)) === 'project') {
      const traits = new Map(this.file.traits);
      if (path.length === 0) traits.delete(trait);
      else traits.set(trait, setAt(traits.get(trait)!, ['spec', ...path], undefined));
      this.file = mapBodies({ ...this.file, traits }, strip);
    }
    this.base = mapBodies(this.base, strip);
  }

  private mergeField(trait: string, field: string): void {
    const path = ['traits', trait, 'fields', field];
    const fieldOf = (brought: Brought) => own(brought.traits.get(trait)?.spec.fields, field);
    const was = fieldOf(this.base);
    const mine = own(this.project.traits![trait]!.fields, field);
    const theirs = fieldOf(this.file)!;
    if (!mine) {
      const strip = changing(trait, field, () => undefined);
      if (was) this.dropDeleted(trait, [field], path.slice(2), strip);
      if (fieldOf(this.file)) this.project = setAt(this.project, path, theirs);
      return;
    }
    if (same(mine, theirs) && same(was ?? mine, theirs)) return;

    const isShared = this.merging.past.others.some(({ head, brought }) => !head.excerpt && fieldOf(brought));
    const isOwn = this.file.traits.get(trait)!.made === true && !isShared;
    const follow = (value: Json) => (was ? withMemberNames(value, was, mine) : value);
    const type = this.mergeType({ trait, field, was, mine, theirs, isOwn, follow });
    if (!same(type, typeOf(mine))) this.refit(trait, field, mine, type);

    const options = optionsOf(this.project.traits![trait]!.fields![field]!);
    const settle = (difference: MergeDifference) => this.settleQuietly(trait, difference);
    const merged = isOwn
      ? mergeJson(was && optionsOf(was), options, optionsOf(theirs), settle, path.slice(2))
      : options;
    const result = compact({ ...type, ...(merged as JsonObject) });
    if (!same(expand(result), expand(mine))) this.project = setAt(this.project, path, result);

    const carry = (from: FieldSpec) => (value: Json) => carried(follow(value), from, type);
    if (was && !same(typeOf(was), type)) this.base = mapBodies(this.base, changing(trait, field, carry(was)));
    if (!same(typeOf(theirs), type)) this.file = mapBodies(this.file, changing(trait, field, carry(theirs)));
  }

  /** The project's type stays for as long as it holds what the file brings. */
  private mergeType({ trait, field, was, mine, theirs, isOwn, follow }: FieldSides): Field {
    const { decisions, leftOut } = this.merging;
    const wide = widened(was, mine, theirs);
    const earlier = new Map(valuesOfField(bodiesOf(this.base), trait, field));
    const fresh = valuesOfField(bodiesOf(this.file), trait, field).filter(
      ([at, value]) => !same(earlier.get(at), value),
    );
    const lost = fresh.filter(([, value]) => !isCarried(follow(value), theirs, wide ?? mine));
    const isRetyped = was !== undefined && expand(was).type !== expand(mine).type;
    const fits = lost.length === 0 && (wide !== undefined || !isOwn);
    if (fits && (!isRetyped || expand(wide ?? mine).type === expand(mine).type)) return typeOf(wide ?? mine);

    const nameOf = (spec: FieldSpec) => compact(typeOf(spec));
    const types = { was: was ? nameOf(was) : UNKNOWN, project: nameOf(mine), file: nameOf(theirs) };
    const onlyFile = changedIn(types.was, types.project, types.file) === 'file';
    const difference = { path: ['fields', field], changedIn: onlyFile ? 'file' : 'both', ...types } as const;
    const question = { kind: 'conflict', side: 'project', reason: 'the field is not this file’s alone' } as const;
    const side = isOwn
      ? decisions.settle(subjectOf(trait), difference)
      : decisions.ask(subjectOf(trait), difference, question);
    if (side === 'file') return typeOf(theirs);
    for (const [holder, value] of lost) {
      const where = holder.slice(holder.indexOf('/') + 1);
      leftOut.add(`Values that do not fit ${trait}.${field}`, `${JSON.stringify(value)} of ${where}`);
    }
    return typeOf(wide && !isRetyped ? wide : mine);
  }

  /** Puts the project's values of a field, and its default, in another type. What they lose is reported. */
  private refit(trait: string, field: string, from: FieldSpec, to: FieldSpec): void {
    this.project = rewriteUses(this.project, { kind: 'trait', name: trait }, [field], (value: Json, owner) => {
      if (!isCarried(value, from, to)) {
        const where = owner ? `of ${ownerLabel(owner)}` : 'as the default';
        this.merging.leftOut.add(`Values that no longer fit ${trait}.${field}`, `${JSON.stringify(value)} ${where}`);
      }
      return carried(value, from, to);
    });
  }

  /** A doc or a bound that only the project changed is not worth a line. */
  private settleQuietly(trait: string, difference: MergeDifference) {
    return difference.changedIn === 'project' ? 'project' : this.merging.decisions.settle(subjectOf(trait), difference);
  }
}

interface FieldSides {
  readonly trait: string;
  readonly field: string;
  readonly was: FieldSpec | undefined;
  readonly mine: FieldSpec;
  readonly theirs: FieldSpec;
  /** Whether this file made the field, and no other uses it. */
  readonly isOwn: boolean;
  follow(value: Json): Json;
}

const subjectOf = (name: string): MergeSubject => ({ section: 'traits', name });

function optionsOf(spec: FieldSpec) {
  const type = typeOf(spec);
  return Object.fromEntries(Object.entries(expand(spec)).filter(([key]) => !Object.hasOwn(type, key)));
}

/** Changes a body's value of one field. Undefined takes it away. */
function changing(trait: string, field: string, change: (value: Json) => Json | undefined) {
  return (body: Body) =>
    mapTraits(body, (values, name) => {
      const value = name === trait ? own(values, field) : undefined;
      return value === undefined ? values : setAt(values, [field], change(value));
    });
}
