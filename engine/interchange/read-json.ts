import { type ParseError, parse } from 'jsonc-parser';
import * as z from 'zod/mini';
import { formatPath } from '../core/errors.ts';
import { refuseFile } from './sources.ts';

export function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Only to find the line, which JSON.parse does not give.
    const errors: ParseError[] = [];
    parse(text, errors, { disallowComments: true });
    const line = text.slice(0, errors[0]?.offset ?? 0).split('\n').length;
    return refuseFile(path, 'The JSON is broken here, or the file is cut short.', line);
  }
}

/** `what` is such as "an LDtk project". */
export function shaped<Schema extends z.ZodMiniType>(path: string, what: string, schema: Schema, json: unknown) {
  const result = z.safeParse(schema, json);
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const where =
    formatPath(issue.path.map((step) => (typeof step === 'number' ? step : String(step)))) || 'its top level';
  const wanted = 'expected' in issue ? `must be of type ${issue.expected}` : 'is not as the format has it';
  return refuseFile(path, `This is not ${what}: ${where} ${wanted}.`);
}

export const listOf = <Item extends z.ZodMiniType>(item: Item) => orElse(z.array(item), []);
export const number = (fallback: number) => orElse(z.number(), fallback);

/** What a key stands for when it is missing or null. */
export function orElse<Schema extends z.ZodMiniType>(schema: Schema, fallback: z.output<Schema>) {
  return z.pipe(
    z.nullish(schema),
    z.transform((value) => (value ?? fallback) as z.output<Schema>),
  );
}
