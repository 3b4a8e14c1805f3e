import * as z from 'zod/mini';
import { describe, formatPath } from '../core/errors.ts';
import { isRecord, own } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { explainIssue } from '../project/check/check-shape.ts';
import { type Fault, ProjectError } from '../project/fault.ts';
import { locate, withoutBom } from '../project/text/locate.ts';
import { parseJson } from '../project/text/parse.ts';
import { LESSON_VERSION } from './format.ts';

const MOST_CHARACTERS = 1_000_000;

export interface JsonFile {
  readonly file: string;
  readonly text: string;
}

export function placedIn({ file, text }: JsonFile, faults: readonly Fault[]): Fault[] {
  return locate(text, faults).map(({ message, place }) => ({ message, place: { line: 1, ...place, file } }));
}

/** Throws a ProjectError whose faults are placed in the file, unless there are none. */
export function refuseAny(source: JsonFile, faults: readonly Fault[]): void {
  if (faults.length > 0) throw new ProjectError(placedIn(source, faults));
}

/** Reads JSON with comments, whose format's version is under `versionKey`. Throws a ProjectError. */
export function readJson<T>(source: JsonFile, versionKey: string, shape: z.ZodMiniType<T>): T {
  const { text } = source;
  const refuse = (message: string) => refuseAny(source, [{ message }]);
  if (text.trim() === '') refuse('The file is empty.');
  if (text.length > MOST_CHARACTERS) refuse('The file is longer than the limit of 1,000,000 characters.');
  let json: unknown;
  try {
    json = parseJson(withoutBom(text));
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    refuseAny(source, error.faults);
  }
  if (!isRecord(json)) refuse(`The file must hold an object, with "${versionKey}": ${LESSON_VERSION}.`);
  const version = isRecord(json) && own(json, versionKey);
  if (typeof version === 'number' && version > LESSON_VERSION) {
    const message = `This is of format ${version}, and this Orrery reads up to ${LESSON_VERSION}. Use a newer Orrery.`;
    refuseAny(source, [{ message, path: [versionKey] }]);
  }
  const { data, error } = z.safeParse(shape, json, { reportInput: true });
  refuseAny(source, error?.issues.flatMap(faultsIn) ?? []);
  return data!;
}

function faultsIn(issue: z.core.$ZodIssue): Fault[] {
  const path = issue.path.filter((step) => typeof step !== 'symbol');
  const fault = (complaint: string) => [{ message: `${formatPath(path)} ${complaint}`, path }];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      message: `The key ${describe(key)} has no meaning here.`,
      path: [...path, key],
    }));
  }
  if (issue.code === 'too_small' && issue.origin !== 'number') return fault('cannot be empty.');
  if (issue.code === 'custom') return fault('is missing.');
  if (issue.code === 'invalid_union' && isRecord(issue.input)) {
    const given = own(issue.input, String(path.at(-1)));
    const choices = suggest(String(given ?? ''), (('options' in issue && issue.options) || []).map(String));
    return fault(`${given === undefined ? 'is missing' : `cannot be ${describe(given)}`}.${choices}`);
  }
  return [explainIssue(issue, [])];
}
