// What Flecs's REST API answers, as far as Orrery reads it.
import * as z from 'zod/mini';
import { formatPath, type Path } from '../../core/errors.ts';
import type { Json } from '../../core/json.ts';

/** A reply that no Flecs 4.1 gives. */
export class Unreadable extends Error {}

const text = z.string();
const maybe = z.optional;
const json = z.custom<Json>();
const named = <T extends z.ZodMiniType>(member: T) => maybe(z.record(text, member));
/** One item for each field of the query, which is 0 where there is nothing to say. */
const byField = <T extends z.ZodMiniType>(item: T) => maybe(z.array(z.union([item, z.literal(0)])));

const contents = {
  tags: maybe(z.array(text)),
  pairs: named(z.union([text, z.array(text)])),
  components: named(json),
  /** Before 4.1.6 it is here, by component or pair. From then on the reply has it once, by type. */
  type_info: named(json),
};
const result = z.object({
  parent: maybe(text),
  name: maybe(text),
  id: maybe(z.int()),
  version: maybe(z.int()),
  doc: maybe(z.object({ label: maybe(text) })),
  ...contents,
  inherited: named(z.object(contents)),
  vars: named(text),
  fields: maybe(
    z.object({
      values: maybe(z.array(json)),
      is_set: maybe(z.array(z.boolean())),
      ids: byField(z.array(text)),
      sources: byField(text),
    }),
  ),
});
/** `type` is true for a component. */
const operand = maybe(z.object({ entity: maybe(text), var: maybe(text), name: maybe(text), type: maybe(z.boolean()) }));
const term = z.object({
  inout: text,
  has_value: z.boolean(),
  can_inherit: maybe(z.boolean()),
  oper: maybe(text),
  src: operand,
  first: operand,
  second: operand,
  trav: operand,
  flags: maybe(z.array(text)),
});
/** Sixty samples, oldest first. Flecs puts quotes around a number that is not finite. */
const metric = z.object({ avg: z.array(z.union([z.number(), text])) });
const command = z.object({ kind: text, id: maybe(text), system: maybe(text), entity: maybe(text) });

export const QUERY_REPLY = z.object({
  error: maybe(text),
  results: maybe(z.array(result)),
  type_info: named(json),
  field_info: maybe(z.array(z.object({ id: z.union([text, z.literal(0)]), schema: maybe(json) }))),
  query_profile: maybe(z.object({ entity_count: z.int().check(z.gte(0)) })),
  query_info: maybe(z.object({ terms: z.array(term) })),
});
export const TABLES_REPLY = z.array(z.object({ type: z.array(text) }));
export const CREATED_REPLY = z.object({ id: text.check(z.regex(/^\d+$/)) });
export const MATCHES_REPLY = z.object({ matches: z.array(text) });
export const WORLD_STATS_REPLY = z.object({ 'performance.frame_time': metric, 'performance.merge_time': metric });
export const SYSTEM_STATS_REPLY = z.array(
  z.object({ name: text, time_spent: metric, matched_entity_count: maybe(metric) }),
);
export const CAPTURE_REPLY = z.object({ frame: z.int() });
export const COMMANDS_REPLY = z.object({ syncs: z.array(z.object({ commands: z.array(command) })) });

export type FlecsTerm = z.infer<typeof term>;
export type Metric = z.infer<typeof metric>;
export type FlecsCommand = z.infer<typeof command>;
export type QueryReply = z.infer<typeof QUERY_REPLY>;
export type Result = z.infer<typeof result>;

/**
 * Mends two things first. Early releases of 4.1 leave the backslash of an escaped dot bare, which JSON does not allow.
 * And Flecs puts quotes around a large integer only if it is positive, so a negative one would lose its last digits.
 */
export function parseReply(body: string): unknown {
  const escaped = body.replace(/\\(.)/g, (escape, sign) => (sign === '.' ? '\\\\.' : escape));
  const quote = (found: string) => (/^-\d{16,}$/.test(found) ? `"${found}"` : found);
  try {
    return JSON.parse(/-\d{16}/.test(body) ? escaped.replace(/"(?:[^"\\]|\\.)*"|-[\d.e]+/g, quote) : escaped);
  } catch {
    return undefined;
  }
}

/** Gives the reply itself, since zod's copy would lose a key such as `__proto__`. */
export function readReply<T>(shape: z.ZodMiniType<T>, body: string): T {
  const reply = parseReply(body);
  if (reply === undefined) throw new Unreadable('The reply is not JSON.');
  const issue = z.safeParse(shape, reply).error?.issues[0];
  if (issue) throw new Unreadable(`${formatPath(['The reply', ...(issue.path as Path)])} is not as Flecs 4.1 has it.`);
  return reply as T;
}
