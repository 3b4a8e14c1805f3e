import * as z from 'zod/mini';
import { preference } from '../preference.ts';

/** The game that this tab shows, to be found again after a reload. `address` is that of a Flecs game. */
export const lastGame = preference(
  'game',
  1,
  z.object({ name: z.string(), engine: z.string(), address: z.optional(z.string()) }),
  () => sessionStorage,
);
