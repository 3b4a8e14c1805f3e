// What the compiler of scripts tells a query about its callback.

export type LoopMethod = 'each' | 'find' | 'chunks';

/** Where the body says `position.x`, it has the place holder `${prefix}field${index}`. */
export interface FieldUse {
  readonly argument: number;
  readonly path: readonly string[];
  readonly assigned: boolean;
}

export interface LoopParameter {
  readonly pattern: string;
  /** False where it is used only through `fields`. */
  readonly needed: boolean;
  /** Given for a pattern such as `{ x, y: height }`, which only copies fields into variables. */
  readonly copies?: readonly (readonly [variable: string, field: string])[];
}

/** A callback as the parts of a loop, all of them text. Every name that the loop adds starts with `prefix`. */
export interface LoopSource {
  readonly prefix: string;
  /** Goes before the loop's function. */
  readonly once: string;
  /** Starts that function, and takes what the callback captures from its argument `${prefix}captured`. */
  readonly opening: string;
  /** Ends that function, and hands back what the callback has assigned. */
  readonly closing: string;
  readonly parameters: readonly LoopParameter[];
  /** For `each` and `find`, it ends a row by `break ${prefix}turn`, and the search by `return ${prefix}row`. */
  readonly body: string;
  /** The line of the script on which the body starts. */
  readonly line: number;
  readonly fields: readonly FieldUse[];
  /** The body cannot fail, as long as its fields and what it captures are plain numbers. */
  readonly arithmetic: boolean;
}

/** One call of `each`, `find` or `chunks` in a script. It has either a source or the reason why it has none. */
export interface LoopSite {
  readonly method: LoopMethod;
  /** The script's name in stack traces. */
  readonly url: string;
  /** Of the callback, or of what keeps it from being compiled. */
  readonly line: number;
  readonly source?: LoopSource;
  /** Ends the sentence "The callback …". */
  readonly reason?: string;
}

export interface Offer {
  readonly site: LoopSite;
  readonly callback: unknown;
  readonly capture: (() => unknown[]) | undefined;
}

let latest: Offer | undefined;

/**
 * Compiled code passes a callback through this on its way to the call. The call's arguments so stay as they were, which
 * matters where the method is not a query's.
 */
export function offerLoop<Callback>(site: LoopSite, callback: Callback, capture: Offer['capture']): Callback {
  latest = { site, callback, capture };
  return callback;
}

export function takeOffer(callback: unknown, method: LoopMethod): Offer | undefined {
  const offer = latest;
  latest = undefined;
  return offer?.callback === callback && offer?.site.method === method ? offer : undefined;
}
