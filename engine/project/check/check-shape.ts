import * as z from 'zod/mini';
import { describe, formatPath, type Path } from '../../core/errors.ts';
import { isRecord, mapValues, own } from '../../core/json.ts';
import { suggest } from '../../core/nearest.ts';
import { cached } from '../cached.ts';
import type { Fault } from '../fault.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { documentShape } from './shape.ts';

// zod's records skip the key `__proto__`, which is a fair name here, so named parts are checked as maps.
const asMap = z.transform((value: unknown) => (isRecord(value) ? new Map(Object.entries(value)) : value));

const SHAPE = documentShape({
  named: (value) => z.pipe(asMap, z.map(z.string(), value) as z.ZodMiniType),
  field: z.unknown(),
});

const WANTED = { string: 'text', number: 'a number', int: 'a whole number', boolean: 'true or false', array: 'a list' };

/** Where `json` does not have the form of a ProjectDocument. Fields are left to `checkFields`. */
export function* checkShape(json: Readonly<Record<string, unknown>>): Generator<Fault> {
  // Entities are checked one by one, so that each result can be remembered.
  const hollow = (scene: unknown) =>
    isRecord(scene) && Array.isArray(scene.entities) ? { ...scene, entities: [] } : scene;
  const outline = isRecord(json.scenes) ? { ...json, scenes: mapValues(json.scenes, hollow) } : json;
  for (const issue of issuesOf(SHAPE.project, hollow(outline))) yield explainIssue(issue, []);
  for (const [path, entities] of entityLists(json)) {
    for (let index = 0; index < entities.length; index++) {
      const entity = entities[index];
      const issues = isRecord(entity) ? entityIssues(entity) : issuesOf(SHAPE.entity, entity);
      for (const issue of issues) yield explainIssue(issue, [...path, index]);
    }
  }
}

function* entityLists({ entities, scenes }: Readonly<Record<string, unknown>>): Generator<[Path, readonly unknown[]]> {
  if (Array.isArray(entities)) yield [['entities'], entities];
  for (const [name, scene] of isRecord(scenes) ? Object.entries(scenes) : []) {
    if (isRecord(scene) && Array.isArray(scene.entities)) yield [['scenes', name, 'entities'], scene.entities];
  }
}

export function* checkCounts(json: Readonly<Record<string, unknown>>): Generator<Fault> {
  for (const section of ['flags', 'traits', 'configs', 'scenes', 'entities'] as const) {
    const value = json[section];
    let count = Array.isArray(value) ? value.length : isRecord(value) ? Object.keys(value).length : 0;
    if (section === 'entities') count = [...entityLists(json)].reduce((sum, [, { length }]) => sum + length, 0);
    if (count <= LIMITS[section]) continue;
    const message = `This project has ${formatCount(count)} ${section}, and the limit is ${formatCount(LIMITS[section])}.`;
    yield { message, path: [section] };
  }
}

const entityIssues = cached((entity: object) => issuesOf(SHAPE.entity, entity));

function issuesOf(schema: z.ZodMiniType, value: unknown): readonly z.core.$ZodIssue[] {
  return z.safeParse(schema, value, { reportInput: true }).error?.issues ?? [];
}

export function explainIssue(issue: z.core.$ZodIssue, start: Path): Fault {
  const path = [...start, ...issue.path.filter((step) => typeof step !== 'symbol')];
  return { message: `${formatPath(path)} ${complaint(issue)}`, path };
}

function complaint(issue: z.core.$ZodIssue): string {
  const { input } = issue;
  const must = (wanted: string) =>
    input === undefined ? `is missing. It must be ${wanted}.` : `must be ${wanted}, not ${describe(input)}.`;
  const choose = (given: unknown, choices: readonly unknown[]) =>
    `${given === undefined ? 'is missing' : `cannot be ${describe(given)}`}.${suggest(typeof given === 'string' ? given : '', choices.map(String))}`;

  switch (issue.code) {
    case 'invalid_type':
      return must(own(WANTED, issue.expected) ?? 'an object');
    case 'invalid_value':
      return choose(input, issue.values);
    case 'invalid_union':
      return choose(
        isRecord(input) ? input[issue.discriminator ?? 'shape'] : input,
        ('options' in issue && issue.options) || [],
      );
    case 'too_small':
    case 'too_big': {
      if (issue.origin === 'array') return 'must be two numbers, [least, most].';
      if (issue.code === 'too_big') return must(`at most ${formatCount(Number(issue.maximum))}`);
      return must(`${issue.inclusive ? 'at least' : 'more than'} ${formatCount(Number(issue.minimum))}`);
    }
    default:
      return `cannot be ${describe(input)}.`;
  }
}
