import * as z from 'zod/mini';

/** `query` narrows the entities, and if empty takes all. */
export const conditionShape = z.discriminatedUnion('on', [
  z.object({ on: z.enum(['system']), name: z.string() }),
  // `match` is an entity starting to match, which is also how a field comes to meet a condition.
  z.object({ on: z.enum(['spawn', 'despawn', 'match']), query: z.string() }),
  z.object({ on: z.enum(['add', 'remove']), subject: z.string(), query: z.string() }),
  z.object({ on: z.enum(['change']), path: z.string(), query: z.string() }),
  z.object({ on: z.enum(['nan']) }),
]);
