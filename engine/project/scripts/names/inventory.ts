import { describe } from '../../../core/errors.ts';
import { type Field, fieldInside } from '../../../core/field.ts';
import { own } from '../../../core/json.ts';
import { builtInSpecs } from '../../built-ins.ts';
import { cachedLately } from '../../cached.ts';
import { PROJECT_FILE, type ProjectDocument } from '../../document.ts';
import { definitionsOf } from '../../edits/definition.ts';
import { childOutlinesOf, idsOf } from '../../members.ts';
import { GEN_FILE, isOutsideProject } from '../../names.ts';
import { sceneNames, viewScene } from '../../scenes.ts';
import { structFor, traitsOf } from '../../schema.ts';
import { importedFile } from '../import-path.ts';
import { specNamed } from './project-values.ts';
import { readScripts } from './read-scripts.ts';
import type { ScriptedProject, ScriptName } from './script-name.ts';

/** The ids of each scene. */
export const idsByScene = cachedLately(
  (document: ProjectDocument) => new Map(sceneNames(document).map((name) => [name, idsOf(viewScene(document, name))])),
);

/** What a project has that scripts can name. */
export class Inventory {
  readonly files: readonly string[];
  private systems?: { names: string[]; starts: readonly string[] };

  constructor(readonly project: ScriptedProject) {
    this.files = [...new Set([GEN_FILE, PROJECT_FILE, ...project.paths])];
  }

  has(wanted: ScriptName): boolean {
    const { kind, name } = wanted;
    if (kind === 'entity') return this.scenesWith(name).length > 0;
    if (kind === 'file') return importedFile(name, this.files) !== undefined;
    if (kind === 'value' && this.fieldAt(wanted.path)?.type === 'string') return true;
    return this.beside(wanted).includes(name);
  }

  /** True also for a system that a script might make under a computed name, and a file that only a bundler finds. */
  mayHave(wanted: ScriptName): boolean {
    const { kind, name } = wanted;
    if (this.has(wanted)) return true;
    if (kind === 'system') return this.declared().starts.some((start) => name.startsWith(start));
    if (kind !== 'file') return false;
    const stems = [`${name.replace(/\.[cm]?jsx?$/, '')}.`, `${name}/index.`];
    const isBundled = (file: string) => !/(?<!\.d)\.[jt]s$/.test(file) && stems.some((stem) => file.startsWith(stem));
    return name.split('/').some(isOutsideProject) || this.files.some(isBundled);
  }

  scenesWith(id: string): string[] {
    return [...idsByScene(this.project.document)].flatMap(([scene, ids]) => (ids.has(id) ? scene : []));
  }

  /** The names that could stand in its place. */
  beside(wanted: ScriptName): readonly string[] {
    const { document } = this.project;
    switch (wanted.kind) {
      case 'declared': {
        const data = { ...traitsOf(document), ...document.resources, ...document.events, ...builtInSpecs(document) };
        return [...Object.keys(data), ...(document.flags ?? [])];
      }
      case 'config':
        return Object.keys(document.configs ?? {});
      case 'child': {
        const spec = own(document.configs, wanted.config);
        return spec ? childOutlinesOf(document, spec).map(({ path }) => path.join('/')) : [];
      }
      case 'entity':
        return [...new Set([...idsByScene(document).values()].flatMap((ids) => [...ids]))];
      case 'scene':
        return sceneNames(document);
      case 'system':
        return this.declared().names;
      case 'file':
        return Object.keys(this.project.scripts);
      case 'asset':
        return this.project.paths.filter((path) => !own(this.project.scripts, path));
      default: {
        const field = this.fieldAt(wanted.path);
        if (wanted.kind === 'field') return field?.type === 'struct' ? Object.keys(field.fields) : [];
        return field?.type === 'enum' ? field.values : [];
      }
    }
  }

  /** All that it has and `other` lacks, but for what lay inside something else that `other` lacks. */
  lostIn(other: Inventory): ScriptName[] {
    const { document } = this.project;
    const simple = ['declared', 'config', 'entity', 'system', 'scene', 'file', 'asset'] as const;
    const configs = Object.keys(document.configs ?? {}).filter((name) => own(other.project.document.configs, name));
    const groups = [
      ...simple.map((kind) => ({ kind })),
      ...configs.map((config) => ({ kind: 'child', config }) as const),
      ...definitionsOf(document)
        .flatMap(({ name }) => this.holdersAt([name]))
        .filter(({ path }) => other.fieldAt(path)),
    ];
    return groups.flatMap((group) => {
      const left = other.setBeside({ ...group, name: '' });
      const names = [...this.setBeside({ ...group, name: '' })].filter((name) => !left.has(name));
      return names
        .map((name): ScriptName => ({ ...group, name }))
        .filter((name) => !('path' in name && other.has(name)));
    });
  }

  /** A scene may have very many ids, which are a set already. */
  private setBeside(wanted: ScriptName): ReadonlySet<string> {
    const { document } = this.project;
    return wanted.kind === 'entity' && sceneNames(document).length === 1
      ? idsOf(document)
      : new Set(this.beside(wanted));
  }

  /** The structs and enums at a path and inside it. */
  private holdersAt(path: readonly (string | number)[]): { kind: 'field' | 'value'; path: typeof path }[] {
    const field = this.fieldAt(path);
    if (field?.type === 'list') return this.holdersAt([...path, 0]);
    if (field?.type === 'enum') return [{ kind: 'value', path }];
    if (field?.type !== 'struct') return [];
    return [{ kind: 'field', path }, ...Object.keys(field.fields).flatMap((name) => this.holdersAt([...path, name]))];
  }

  fieldAt([definition, ...steps]: readonly (string | number)[]): Field | undefined {
    const spec = specNamed(this.project.document, String(definition));
    return spec && fieldInside(structFor(spec), steps);
  }

  private declared() {
    if (this.systems) return this.systems;
    const { usages, systemStarts } = readScripts(this.project);
    const names = [...usages].flatMap(([{ text }, { declares }]) => (declares ? text : []));
    this.systems = { names, starts: systemStarts };
    return this.systems;
  }
}

const NOUNS = { config: 'config', entity: 'entity', system: 'system', scene: 'scene', file: 'file', asset: 'image' };

/** As in `the field "x" of Velocity`. */
export function describeName(named: ScriptName): string {
  const name = named.name.length > 200 ? describe(named.name) : JSON.stringify(named.name);
  if ('path' in named) return `the ${named.kind} ${name} of ${named.path.filter((step) => step !== 0).join('.')}`;
  if (named.kind === 'child') return `the child ${name} of ${named.config}`;
  return named.kind === 'declared' ? `${name} from orrery.gen` : `the ${NOUNS[named.kind]} ${name}`;
}
