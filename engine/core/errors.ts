/** A user's mistake. The message says what was refused, on what, and what to do. Any other error is a bug of ours. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export type Path = readonly (string | number)[];

/** A value that does not fit its field. `path` leads from the value that was checked to the part at fault. */
export class ValueError extends UsageError {
  constructor(
    readonly problem: string,
    readonly path: Path = [],
  ) {
    super(`${formatPath(path) || 'The value'} ${problem}`);
  }
}

/** `['Bag', 'loot', 0, 'odds']` reads `Bag.loot[0].odds`. */
export function formatPath(path: Path): string {
  return path.map((step, index) => (typeof step === 'number' ? `[${step}]` : index ? `.${step}` : step)).join('');
}

/** Puts `steps` in front of a ValueError's path, and returns any other error as it is. */
export function within(error: unknown, ...steps: Path): unknown {
  return error instanceof ValueError ? new ValueError(error.problem, [...steps, ...error.path]) : error;
}

/** A few words on any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name || 'a function';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Refuses a call that lacks a number. NaN passes, so that a fault in a world shows where it spreads. */
export function checkNumbers(call: string, values: Readonly<Record<string, unknown>>): void {
  for (const name in values) {
    if (typeof values[name] === 'number') continue;
    throw new UsageError(`${call} needs a number for ${name}, not ${describe(values[name])}.`);
  }
}
