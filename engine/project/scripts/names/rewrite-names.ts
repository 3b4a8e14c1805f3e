import { describe, UsageError } from '../../../core/errors.ts';
import { relativePath, relativeReference } from '../../../core/relative.ts';
import { ScenePair } from '../../compare/scene-pair.ts';
import type { Named } from '../../document.ts';
import { DISCARDED, type Rename, Renames } from '../../edits/renames.ts';
import { viewScene } from '../../scenes.ts';
import { importedFile, importPath, specifierOf } from '../import-path.ts';
import { Inventory } from './inventory.ts';
import { type ScriptNames, readScripts } from './read-scripts.ts';
import { respell } from './respell.ts';
import type { ScriptedProject, ScriptName, ScriptRename } from './script-name.ts';
import { entry, type NameSite } from './values.ts';
import { literalsOf } from './literals.ts';

export interface Renamed {
  readonly renames?: readonly Rename[];
  readonly inScripts?: readonly ScriptRename[];
}

/**
 * The scripts that must change to follow an edit's renames, by their paths in `after`. A place that stands for
 * something else too is left as it is, for `namesLost` to find. Throws a UsageError if a system cannot be renamed.
 */
export function rewriteNames(before: ScriptedProject, after: ScriptedProject, renamed: Renamed): Named<string> {
  const successors = new Successors(new Inventory(before), new Inventory(after), renamed);
  const reading = readScripts(before);
  const texts = new Map<string, Map<NameSite, string>>();
  for (const group of groupsOf(reading)) {
    const text = agreedText(group, reading, successors);
    if (text === undefined) continue;
    for (const site of group) entry(texts, site.file, () => new Map()).set(site, text);
  }

  for (const { of, from, to } of renamed.renames ?? []) {
    for (const [file, script] of of === 'asset' ? reading.scripts : []) {
      const named = literalsOf(file, script).filter(({ text, isStart }) => text === from && !isStart);
      for (const site of named) entry(texts, file, () => new Map()).set(site, to);
    }
  }

  for (const { of, from, to } of renamed.inScripts ?? []) {
    if (of !== 'system') continue;
    if (successors.had.has({ kind: 'system', name: to }))
      throw new UsageError(`There is already a system named ${describe(to)}.`);
    const isRenamed = [...reading.usages].some(([site, { declares }]) => declares && texts.get(site.file)?.has(site));
    if (!isRenamed)
      throw new UsageError(
        `${describe(from)} cannot be renamed from here: its name is computed, or is used for something else too, or its script could not be read. Change it in the script.`,
      );
  }
  return Object.fromEntries(
    [...texts].map(([file, sites]) => [successors.moved('file', file), respell(reading.scripts.get(file)!, sites)]),
  );
}

/** The sites that name something, each with all that must keep the same text as it. */
function* groupsOf({ usages }: ScriptNames): Generator<NameSite[]> {
  const seen = new Set<NameSite>();
  for (const [site, { names }] of usages) {
    if (names.size === 0 || seen.has(site)) continue;
    const group = new Set([site]);
    for (const member of group) {
      seen.add(member);
      for (const linked of usages.get(member)?.links ?? []) group.add(linked);
    }
    yield [...group];
  }
}

/** The new text of a group, if it has one and every use of it agrees. */
function agreedText(group: readonly NameSite[], { usages }: ScriptNames, successors: Successors): string | undefined {
  if (group.some((site) => usages.get(site)?.shared ?? !usages.has(site))) return undefined;
  const texts = group.flatMap((site) =>
    [...usages.get(site)!.names.values()].flatMap((name) => successors.textOf(name, site) ?? []),
  );
  const [text] = texts;
  return text !== group[0]!.text && texts.every((other) => other === text) ? text : undefined;
}

/** What each name has become. */
class Successors {
  private readonly renames: Renames;
  private readonly inScripts: readonly ScriptRename[];
  private readonly scenes = new Map<string, ScenePair>();

  constructor(
    readonly had: Inventory,
    private readonly left: Inventory,
    { renames = [], inScripts = [] }: Renamed,
  ) {
    this.renames = new Renames(renames.filter(({ to }) => to !== DISCARDED));
    this.inScripts = inScripts;
  }

  moved(kind: ScriptRename['of'], name: string): string {
    return this.inScripts.find(({ of, from }) => of === kind && from === name)?.to ?? name;
  }

  /** How a site must spell the name from now on. Undefined if the project had no such thing. */
  textOf(named: ScriptName, site: NameSite): string | undefined {
    if (named.kind === 'file') return this.specifier(named.name, site);
    if (!this.had.has(named)) return undefined;
    const name = this.nameOf(named);
    if (named.kind !== 'child') return name;
    const steps = name.split('/');
    return relativePath(site.text) ? relativeReference(steps) : steps.at(-1);
  }

  private nameOf(named: ScriptName): string {
    const { renames, left } = this;
    const { name } = named;
    switch (named.kind) {
      case 'declared':
        return renames.newName('definition', name);
      case 'config':
        return renames.newName('config', name);
      case 'field':
      case 'value':
        return renames.newName(named.kind, name, named.path);
      case 'child':
        return renames.newChildPath(name.split('/'), (path) => left.has({ ...named, name: path.join('/') })).join('/');
      case 'entity':
        return this.idOf(name);
      case 'asset':
        return name;
      default:
        return this.moved(named.kind, name);
    }
  }

  /** Scripts serve every scene, so an id stays for as long as any scene has it. */
  private idOf(id: string): string {
    const { had, left, renames } = this;
    if (left.has({ kind: 'entity', name: id })) return id;
    const scene = had.scenesWith(id)[0]!;
    const view = ({ project }: Inventory) => viewScene(project.document, scene);
    if (renames.list.length === 0) return id;
    return entry(this.scenes, scene, () => new ScenePair(view(had), view(left), renames)).newId(id);
  }

  /** An import must lead where it did, whichever of its two ends has moved. */
  private specifier(path: string, { file, text }: NameSite): string {
    const { had, left } = this;
    const from = this.moved('file', file);
    const found = importedFile(path, had.files);
    const target = found === undefined ? path : this.moved('file', found);
    const [like = '', query = ''] = text.split(/(?=\?)/);
    const spelled = importPath(like, from);
    const reached = spelled === undefined || found === undefined ? spelled : importedFile(spelled, left.files);
    return reached === target ? text : specifierOf(target, from, like, left.files) + query;
  }
}
