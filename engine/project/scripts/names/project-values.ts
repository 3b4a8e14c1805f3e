import { expand, type FieldSpec } from '../../../core/field.ts';
import { mapValues, own } from '../../../core/json.ts';
import { builtInSpecs } from '../../built-ins.ts';
import type { ProjectDocument, TraitSpec } from '../../document.ts';
import { structFor } from '../../schema.ts';
import { listOf } from './collections.ts';
import type { ScriptName } from './script-name.ts';
import {
  type Findings,
  itemsOf,
  meetAll,
  NONE,
  rowsOf,
  type NameSite,
  type Value,
  type PossibleValues,
} from './values.ts';

export type Schema = Pick<ProjectDocument, 'traits' | 'flags' | 'resources' | 'events'>;
type Path = readonly (string | number)[];

/** The trait, resource or event that orrery.gen exports by this name. */
export function specNamed(schema: Schema, name: string): TraitSpec | undefined {
  const spec = own(schema.traits, name) ?? own(schema.resources, name) ?? own(schema.events, name);
  return spec ?? own(builtInSpecs(schema), name);
}

/** What scripts hold of the project: its definitions and configs, and the values of fields. */
export class ProjectValues {
  constructor(
    private readonly findings: Findings,
    private readonly schema: Schema,
  ) {}

  /** The module orrery.gen. */
  generated(): PossibleValues {
    const { findings } = this;
    return findings.once('module', 'generated', () => {
      const configs = this.holderOf('config', (config) => findings.once('config', config, () => ({ config })));
      const [definitions] = this.holderOf('declared', (name) => this.definition(name));
      return {
        member: (key) => {
          if (key.text === 'default') return NONE;
          return key.text === 'configs' ? configs : definitions!.member!(key);
        },
      };
    });
  }

  /** Those of the library's exports that the project has too. */
  builtIns(): Record<string, PossibleValues> {
    return mapValues(builtInSpecs(this.schema), (_, name) => this.definition(name));
  }

  definition(name: string): PossibleValues {
    const { findings } = this;
    if (this.schema.flags?.includes(name)) return this.filter();
    const spec = specNamed(this.schema, name);
    if (!spec) return findings.unknown;
    const rows = this.field([name], structFor(spec));
    return findings.object('definition', name, () => ({ to: [{ call: () => this.filter() }] }), {
      argument: (as) => {
        if (as === 'rows') return rows;
        return spec.shared ? listOf(findings, spec, rows) : this.field([name], structFor(spec), true);
      },
      call: ([values]) => {
        meetAll(rows, values);
        return this.definition(name);
      },
    });
  }

  /** A term of a query that gives its callback nothing. */
  filter(): PossibleValues {
    return this.findings.once('term', 'filter', () => ({ argument: () => null }));
  }

  /** What `world.debug` gives. */
  debugView(): PossibleValues {
    return this.findings.object('debug', 'view', () => ({
      id: this.slotFor('entity'),
      config: this.slotFor('config'),
      flags: listOf(this.findings, 'flags', this.slotFor('declared')),
      traits: this.holderOf('declared', (name) => rowsOf(this.definition(name))),
    }));
  }

  /** A string that is the name of such a thing. */
  private slotFor(kind: 'entity' | 'config' | 'declared'): PossibleValues {
    return [{ meet: ({ site }) => site && this.findings.note(site, { kind, name: site.text }) }];
  }

  /** An object whose keys are the names of such things. */
  private holderOf(kind: 'config' | 'declared', memberNamed: (name: string) => PossibleValues): PossibleValues {
    const member = (key: NameSite) => {
      this.note(key, { kind, name: key.text });
      return memberNamed(key.text);
    };
    return [{ member, keyedBy: kind, items: () => this.findings.unknown }];
  }

  private note(key: NameSite, name: ScriptName): void {
    this.findings.note(key, name);
    if (key.text in Object.prototype) this.findings.usage(key).optional = true;
  }

  private field(path: Path, spec: FieldSpec, columns = false): PossibleValues {
    const { findings } = this;
    const field = expand(spec);
    if (columns && field.type !== 'struct') {
      const items = field.type === 'enum' ? findings.unknown : this.field(path, spec);
      return listOf(findings, JSON.stringify(['column', ...path]), items);
    }
    return findings.once(columns ? 'columns' : 'rows', JSON.stringify(path), (): Value => {
      if (field.type === 'struct') {
        const member = (key: NameSite) => {
          this.note(key, { kind: 'field', path, name: key.text });
          const inner = own(field.fields, key.text);
          return inner ? this.field([...path, key.text], inner, columns) : findings.unknown;
        };
        return { member, meet: (other) => other.entries?.().forEach(([key, values]) => meetAll(member(key), values)) };
      }
      if (field.type === 'list') {
        const items = this.field([...path, 0], field.of);
        const [list] = listOf(findings, JSON.stringify(path), items);
        return { ...list, meet: (other) => meetAll(items, itemsOf([other])) };
      }
      const meet = ({ site }: Value) => {
        if (!site) return;
        if (field.type === 'enum') findings.note(site, { kind: 'value', path, name: site.text });
        else if (path.join('.') !== 'Appearance.sprite') findings.usage(site).shared = true;
        else if (site.text !== '') findings.note(site, { kind: 'asset', name: site.text });
      };
      if (field.type === 'enum') return { meet, choices: field.values.map((name) => ({ kind: 'value', path, name })) };
      return field.type === 'object' ? findings.unknown[0]! : { meet };
    });
  }
}
