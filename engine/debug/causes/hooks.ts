// What a script that is compiled for tracing calls as it runs, and what the compiler says of each place that does.

/** A statement, or an operation inside one. */
export interface Site {
  readonly file: string;
  readonly line: number;
  /** The variables that it uses, whose values come with each call of `at`. */
  readonly variables: readonly string[];
  /** For each of them, the members that it names, if it never uses the whole. */
  readonly members: readonly (readonly string[] | undefined)[];
  /** The indexes of those that hold a script's own data, which outlasts the run. */
  readonly own: readonly number[];
  /** The indexes of those that an earlier turn of a loop around it may have changed. */
  readonly carried: readonly number[];
  /** An operation's text. */
  readonly text?: string;
}

/** `at`, `call`, `enter` and `leave` are called only while it is `on`. */
export interface Hooks {
  readonly on: boolean;
  /** A statement begins. */
  at(site: Site, ...values: unknown[]): void;
  /** A function begins. With a site, its body is that one expression. Gives what `back` takes. */
  call(site?: Site, ...values: unknown[]): object;
  back<Value>(called: object | false, value?: Value): Value | undefined;
  /** One turn of a loop begins, and ends. `row` is given where the loop counts from the `start` of a chunk. */
  enter(row?: number): true;
  leave(): void;
  /** Makes a turn of each item. */
  turns<Items>(items: Items): Items;
  /** What to call a method on, in place of `receiver`, which may be a world or a query. */
  via(method: string, receiver: unknown): unknown;
  /** An operation has given a value. */
  result<Value>(site: Site, value: Value): Value;
  /** A random number has been drawn. */
  drawn(value: unknown): unknown;
  /** A line is about to run for which the user has asked something. */
  ask?(expression: () => unknown, condition?: () => unknown): void;
}

/** The methods whose calls go through `via`. */
export const TRACED_METHODS: ReadonlySet<string> = new Set(
  'get has read query pose pose3D each find chunks count entities near within forEach at move ray'.split(' '),
);
