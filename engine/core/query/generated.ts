// All of the engine's generated code is run here. V8 learns types for each function, not for each call, so one loop shared by
// all systems is several times slower than a copy of it for each. Users' names enter only through JSON.stringify,
// and their code only as the compiler of scripts has written it.
import type { FieldUse } from './loop-site.ts';
import type { RowTest } from './row-test.ts';

export type AccessorClass = new (columns: object, row: number) => object;

/** One property of an accessor. It goes straight to its column unless `get` or `set` stands in between. */
export interface Property {
  readonly name: string;
  readonly get?: (column: never, row: number) => unknown;
  readonly set?: (column: never, row: number, value: unknown) => void;
}

/** For each argument, its columns if it has a class, else a function of the row; undefined where it is missing. */
export type RowSources = readonly (object | undefined)[];
type Callback = (...args: unknown[]) => unknown;
/** `given` is the callback, or for a compiled one what it captures. Returns the row at which it stopped early, or -1. */
export type Loop = (
  given: Callback | unknown[],
  sources: RowSources,
  entities: Float64Array,
  start: number,
  end: number,
  test: RowTest | undefined,
) => number;

/** How a plan's arguments are made of a row. */
export interface RowShape {
  /** By argument; undefined where its source is a function of the row. */
  readonly classes: readonly (AccessorClass | undefined)[];
  readonly optional: readonly boolean[];
  /** Whether this use of a field is no more than a use of its column's cell. */
  isDirect(use: FieldUse): boolean;
}

/** Undefined until it is tried. Where a content security policy refuses, the plain versions below serve. */
let allowed: boolean | undefined;
let serial = 0;

export const canGenerate = () => (allowed ??= generate<boolean>('() => true', null) ?? false);

/** `text` is a function of `input`. */
export function generate<T>(text: string, input: unknown): T | undefined {
  if (allowed === false) return undefined;
  try {
    // Unlike `new Function`, this keeps line numbers. The serial keeps V8 from sharing one function among equal texts.
    return globalThis.eval(`'use strict'; /* ${serial++} */ ${text}`)(input) as T;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    allowed = false;
    return undefined;
  }
}

export function accessorClass(properties: readonly Property[]): AccessorClass {
  const bindings = properties.map((_, index) => `const { get: get${index}, set: set${index} } = input[${index}];`);
  const members = properties.map(({ name, get, set }, index) => {
    const key = `[${JSON.stringify(name)}]`;
    const column = `this.#columns${key}`;
    return `
      get ${key}() { return ${get ? `get${index}(${column}, this.#row)` : `${column}[this.#row]`}; }
      set ${key}(value) { ${set ? `set${index}(${column}, this.#row, value)` : `${column}[this.#row] = value`}; }`;
  });
  const source = `${bindings.join('\n')}
    return class Row {
      #columns; #row;
      constructor(columns, row) { this.#columns = columns; this.#row = row; }
      ${members.join('')}
    };`;
  const made = generate<AccessorClass>(`(input) => { ${source} }`, properties) ?? plainAccessorClass(properties);
  for (const { name } of properties) Object.defineProperty(made.prototype, name, { enumerable: true });
  return made;
}

function plainAccessorClass(properties: readonly Property[]): AccessorClass {
  type Column = unknown[] & never;
  return class Row {
    readonly #columns: Record<string, Column>;
    readonly #row: number;

    constructor(columns: object, row: number) {
      this.#columns = columns as Record<string, Column>;
      this.#row = row;
    }

    static {
      const getCell = (column: unknown[], row: number) => column[row];
      const setCell = (column: unknown[], row: number, value: unknown) => {
        column[row] = value;
      };
      for (const { name, get = getCell, set = setCell } of properties) {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get(this: Row) {
            return get(this.#columns[name]!, this.#row);
          },
          set(this: Row, value: unknown) {
            set(this.#columns[name]!, this.#row, value);
          },
        });
      }
    }
  };
}

/** A loop that calls back with an argument for each of `classes`, then the entity. If it `stops`, a truthy result ends it. */
export function rowLoop(shape: RowShape, stops: boolean): Loop {
  const { classes } = shape;
  const call = `callback(${[...classes.map((_, index) => argumentOf(shape, index, '')), 'entities[row]'].join()})`;
  const source = `([${classes.map((_, index) => `Row${index}`).join()}]) => (callback, sources, entities, start, end, test) => {
    ${classes.map((_, index) => `const source${index} = sources[${index}];`).join(' ')}
    for (let row = start; row < end; row++) {
      if (test !== undefined && !test(row)) continue;
      ${stops ? `if (${call}) return row` : call};
    }
    return -1;
  }`;
  return generate<Loop>(source, classes) ?? plainRowLoop(classes, stops);
}

/** What the callback gets at this place among its arguments. Every name starts with `$`. */
export function argumentOf({ classes, optional }: RowShape, index: number, $: string): string {
  if (index >= classes.length) return index === classes.length ? `${$}entities[${$}row]` : 'void 0';
  const source = `${$}source${index}`;
  const argument = classes[index] ? `new ${$}Row${index}(${source}, ${$}row)` : `${source}(${$}row)`;
  // An accessor that might be undefined has to be allocated, where any other is optimised away.
  return optional[index] ? `${source} === void 0 ? void 0 : ${argument}` : argument;
}

function plainRowLoop(classes: readonly (AccessorClass | undefined)[], stops: boolean): Loop {
  return (callback, sources, entities, start, end, test) => {
    for (let row = start; row < end; row++) {
      if (test && !test(row)) continue;
      const args = sources.map((source, index) => {
        const Row = classes[index];
        return source && (Row ? new Row(source, row) : (source as (row: number) => unknown)(row));
      });
      if ((callback as Callback)(...args, entities[row]) && stops) return row;
    }
    return -1;
  };
}
