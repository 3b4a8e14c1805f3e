// Experiments and tests name things in text, which follows when those are renamed.
import { type Path, UsageError } from '../core/errors.ts';
import { isRecord, type Json, own } from '../core/json.ts';
import type { Condition } from '../debug/conditions.ts';
import { parsePath, parseQuery, type QueryNode } from '../debug/query/parse.ts';
import { loosePath, pathText, quoteName, type Token, tokenize } from '../debug/query/tokens.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import { setAt } from '../project/edits/paths.ts';
import { Renames } from '../project/edits/renames.ts';
import { MAIN_SCENE, sceneAt, viewScene } from '../project/scenes.ts';
import type { Renamed } from '../project/scripts/names/rewrite-names.ts';
import { listed } from './specs.ts';
import type { SweepSpec } from './sweep.ts';
import { splitCall, splitName } from './targets.ts';
import { expand, type Field } from '../core/field.ts';
import { structFor, traitsOf } from '../project/schema.ts';

/** `after`, with its experiments and tests using the new names. `scene` is where the edit was made, whose ids are its own. */
export function followRenames(before: ProjectDocument, after: ProjectDocument, renamed: Renamed, scene: string) {
  let document = after;
  for (const key of ['experiments', 'tests'] as const) {
    for (const [index, { spec, fault }] of listed(after, key).entries()) {
      if (fault || !sceneAt(before, spec.scene ?? MAIN_SCENE)) continue;
      const isHere = (spec.scene ?? MAIN_SCENE) === scene;
      const renames = renamed.renames?.filter(({ of }) => isHere || (of !== 'entity' && of !== 'spawner'));
      const followed = new Follower(viewScene(before, spec.scene), new Renames(renames), renamed).spec(spec);
      for (const [name, value] of Object.entries(followed))
        if (JSON.stringify(value) !== JSON.stringify(spec[name as keyof typeof spec]))
          document = setAt(document, [key, index, name], value);
    }
  }
  return document;
}

/** Text that does not parse stays as it is. */
function orSame(text: string, rewrite: () => string): string {
  try {
    return rewrite();
  } catch (error) {
    if (error instanceof UsageError) return text;
    throw error;
  }
}

class Follower {
  /** `view` is the project before the edit. */
  constructor(
    private readonly view: ProjectDocument,
    private readonly renames: Renames,
    private readonly renamed: Renamed,
  ) {}

  spec({ scene, recording, set, vary, measures, until, least, never, finally: last }: SweepSpec): SweepSpec {
    return {
      scene: scene && this.inScripts('scene', scene),
      recording: recording && this.renames.newName('asset', recording),
      set: set && this.byTarget(set),
      vary: vary && this.byTarget(vary),
      measures: measures?.map((text) => this.measure(text)),
      until: until && this.query(until),
      least: least && this.query(least),
      never: typeof never === 'object' ? this.condition(never) : never && this.query(never),
      finally: last && this.query(last),
    };
  }

  private inScripts(of: 'scene' | 'system', name: string): string {
    return this.renamed.inScripts?.find((rename) => rename.of === of && rename.from === name)?.to ?? name;
  }

  private condition(condition: Condition): Condition {
    if (condition.on === 'nan') return condition;
    if (condition.on === 'system') return { ...condition, name: this.inScripts('system', condition.name) };
    const query = this.query(condition.query);
    if (condition.on === 'change') return { ...condition, path: this.query(condition.path), query };
    if (!('subject' in condition)) return { ...condition, query };
    return { ...condition, subject: this.renames.newName('definition', condition.subject), query };
  }

  private byTarget<T>(record: Named<T>): Named<T> {
    const entries = Object.entries(record).map(([text, values]) => {
      const { call, inside } = splitCall(text);
      if (call === 'system') return [`system(${this.inScripts('system', inside)})`, values];
      let within: Path = [];
      const target = orSame(inside, () => {
        const { name, kinds = [], rest = inside } = splitName(this.view, inside) ?? {};
        const steps = parsePath(loosePath(rest));
        within = steps.map((step) => step.text);
        const path = kinds[0] === 'spawner' ? this.spawnerPath(rest, steps) : this.path(rest, steps);
        if (name === undefined) return path;
        const owner = kinds.reduce((result, kind) => (result === name ? this.owner(kind, name) : result), name);
        const start = inside.slice(0, -rest.length - 1);
        return `${start === name ? owner : `${kinds[0]}(${owner})`}:${path}`;
      });
      const value = (each: Json) => (typeof each === 'string' ? this.renames.newName('value', each, within) : each);
      const followed = Array.isArray(values) ? values.map(value) : isRecord(values) ? values : value(values as Json);
      return [call ? `scale(${target})` : target, followed];
    });
    return Object.fromEntries(entries) as Named<T>;
  }

  /** A child is named after its root, as in `tank/turret`. */
  private owner(kind: 'config' | 'entity' | 'spawner', name: string): string {
    const whole = this.renames.newName(kind, name);
    const [root = '', ...children] = name.split('/');
    const steps = [this.renames.newName(kind, root), ...children.map((child) => this.renames.newName('child', child))];
    return whole === name ? steps.join('/') : whole;
  }

  private newSteps(steps: readonly Token[]): string[] {
    const names = steps.map(({ text }) => text);
    // A rename knows a list's items as 0.
    const holder = steps.map(({ kind, text }) => (kind === 'number' ? 0 : text));
    return names.map(
      (name, depth) => this.renames.newName(depth === 0 ? 'definition' : 'field', name, holder.slice(0, depth)) || name,
    );
  }

  private path(text: string, steps: readonly Token[], names = this.newSteps(steps)): string {
    if (steps.every((step, depth) => step.text === names[depth])) return text;
    return pathText(steps.map(({ kind }, depth) => (kind === 'number' ? Number(names[depth]) : names[depth]!)));
  }

  private spawnerPath(text: string, steps: readonly Token[]): string {
    const names = steps.map((step) => step.text);
    const [part, key] = names;
    if (part === 'configs' && key) names[1] = this.renames.newName('config', key);
    if (part === 'random' && key) names[1] = this.newSteps(parsePath(loosePath(key))).join('.');
    return this.path(text, steps, names);
  }

  private measure(text: string): string {
    const [, start, inside] = /^(\s*\w+\()(.*)\)\s*$/s.exec(text) ?? [];
    if (inside !== undefined) return `${start}${this.query(inside)})`;
    return orSame(text, () => {
      const { name, rest = text } = splitName(this.view, text) ?? {};
      const path = this.path(rest, parsePath(loosePath(rest)));
      return name === undefined ? path : `${this.owner('entity', name)}:${path}`;
    });
  }

  private query(text: string): string {
    return orSame(text, () => {
      const names = new Map(
        parseQuery(text)
          .flatMap((node) => this.namesIn(node))
          .map(([at, name]) => [at.start, name]),
      );
      return tokenize(text).reduceRight((result, { start, end, text: old }) => {
        const name = names.get(start) ?? old;
        return name === old ? result : result.slice(0, start) + quoteName(name) + result.slice(end);
      }, text);
    });
  }

  private namesIn(node: QueryNode): (readonly [Token, string])[] {
    const ofPath = (steps: readonly Token[]) => this.newSteps(steps).map((name, at) => [steps[at]!, name] as const);
    const entity = (token: Token) => [token, this.owner('entity', token.text)] as const;
    switch (node.kind) {
      case 'all':
      case 'any':
        return node.of.flatMap((inner) => this.namesIn(inner));
      case 'not':
        return this.namesIn(node.of);
      case 'related':
        return [...ofPath([node.relation]), entity(node.target)];
      case 'path': {
        const [token] = node.path as [Token];
        if (node.path.length > 1) return ofPath(node.path);
        const kinds = ['definition', 'config', 'spawner'] as const;
        const name = kinds.map((kind) => this.renames.newName(kind, token.text)).find((name) => name !== token.text);
        return [name === undefined ? entity(token) : [token, name]];
      }
      case 'compare': {
        const [token] = node.right as [Token];
        if (node.right.length > 1) return [...ofPath(node.left), ...ofPath(node.right)];
        const value = this.renames.newName(
          'value',
          token.text,
          node.left.map(({ text }) => text),
        );
        const isEntity = value === token.text && token.kind !== 'number' && this.isEntityField(node.left);
        return [...ofPath(node.left), isEntity ? entity(token) : [token, value]];
      }
    }
  }

  private isEntityField([subject, ...steps]: readonly Token[]): boolean {
    const spec = own(traitsOf(this.view), subject!.text) ?? own(this.view.resources, subject!.text);
    let field = spec && (structFor(spec) as Field | undefined);
    for (const { text } of steps) {
      const inner = field?.type === 'list' ? field.of : field?.type === 'struct' ? own(field.fields, text) : undefined;
      field = inner && expand(inner);
    }
    return field?.type === 'entity';
  }
}
