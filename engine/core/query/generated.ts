// The only generated code in the engine. V8 learns types for each function, not for each call, so one loop shared by
// all systems is several times slower than a copy of it for each. Users' text enters only through JSON.stringify.
import type { RowTest } from './row-test.ts';

export type AccessorClass = new (columns: object, row: number) => object;

/** One property of an accessor. It goes straight to its column unless `get` or `set` stands in between. */
export interface Property {
  readonly name: string;
  readonly get?: (column: never, row: number) => unknown;
  readonly set?: (column: never, row: number, value: unknown) => void;
}

/** For each argument, its columns if it has a class, else a function of the row; undefined where it is missing. */
export type Sources = readonly (object | undefined)[];
type Callback = (...args: unknown[]) => unknown;
/** Returns the row at which it stopped early, or -1. */
export type Loop = (
  callback: Callback,
  sources: Sources,
  entities: Float64Array,
  start: number,
  end: number,
  test: RowTest | undefined,
) => number;

/** False once a content security policy has refused, after which the plain versions below serve. */
let allowed = true;
let serial = 0;

function generate<T>(body: string, input: unknown): T | undefined {
  if (!allowed) return undefined;
  try {
    // The serial keeps V8 from sharing one compiled function among equal texts.
    return new Function('input', `'use strict'; ${body} // ${serial++}`)(input) as T;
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
  const made = generate<AccessorClass>(source, properties) ?? plainAccessorClass(properties);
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
export function rowLoop(
  classes: readonly (AccessorClass | undefined)[],
  optional: readonly boolean[],
  stops: boolean,
): Loop {
  const list = (prefix: string) => classes.map((_, index) => prefix + index).join();
  const args = classes.map((made, index) => {
    const argument = made ? `new Row${index}(source${index}, row)` : `source${index}(row)`;
    // An accessor that might be undefined has to be allocated, where any other is optimised away.
    return optional[index] ? `source${index} === undefined ? undefined : ${argument}, ` : `${argument}, `;
  });
  const call = `callback(${args.join('')}entities[row])`;
  const source = `const [${list('Row')}] = input;
    return (callback, sources, entities, start, end, test) => {
      ${classes.map((_, index) => `const source${index} = sources[${index}];`).join(' ')}
      for (let row = start; row < end; row++) {
        if (test !== undefined && !test(row)) continue;
        ${stops ? `if (${call}) return row` : call};
      }
      return -1;
    };`;
  return generate<Loop>(source, classes) ?? plainRowLoop(classes, stops);
}

function plainRowLoop(classes: readonly (AccessorClass | undefined)[], stops: boolean): Loop {
  return (callback, sources, entities, start, end, test) => {
    for (let row = start; row < end; row++) {
      if (test && !test(row)) continue;
      const args = sources.map((source, index) => {
        const Row = classes[index];
        return source && (Row ? new Row(source, row) : (source as (row: number) => unknown)(row));
      });
      if (callback(...args, entities[row]) && stops) return row;
    }
    return -1;
  };
}
