// Puts the parts that the compiler has made of a script's callback together, as a loop over a plan's columns.
import { argumentOf, generate, type Loop, type RowShape, type RowSources } from './generated.ts';
import type { FieldUse, LoopSite } from './loop-site.ts';

/** How many rows an unrolled loop takes in each round. */
const UNROLLED = 4;

/** How a loop picks its rows. Each way has a loop of its own, since even asking whether there is a test halves the speed. */
export type Filter = 'all' | 'flags' | 'test';

interface Variant {
  readonly filter: Filter;
  /** It is for these columns alone. */
  readonly views?: RowSources;
  /** All that the callback captures has been seen to be numbers. */
  readonly numeric?: boolean;
}

/** A callback of `each` or `find` as one loop. */
export function compiledRows(site: LoopSite, shape: RowShape, { filter, views, numeric }: Variant): Loop | undefined {
  const { prefix: $, once, opening, closing, parameters, body, fields, arithmetic } = site.source!;
  const columns: string[] = [];
  function cellOf({ argument, path }: FieldUse): string {
    const column = `${$}source${argument}${path.map((name) => `[${JSON.stringify(name)}]`).join('')}`;
    if (!columns.includes(column)) columns.push(column);
    return `${$}column${columns.indexOf(column)}[${$}row]`;
  }
  const cells = fields.map((use) =>
    shape.isDirect(use) ? cellOf(use) : [parameters[use.argument]!.pattern, ...use.path].join('.'),
  );
  function filled(text: string): string {
    const [first, ...rest] = text.split(`${$}field`);
    return first + rest.map((piece) => piece.replace(/^\d+/, (index) => cells[Number(index)]!)).join('');
  }
  const args = parameters.map(({ pattern, needed, copies }, argument) => {
    const useOf = (field: string) => ({ argument, path: [field], assigned: false });
    if (copies?.every(([, field]) => shape.isDirect(useOf(field)))) {
      return `let ${copies.map(([variable, field]) => `${variable} = ${cellOf(useOf(field))}`).join()};`;
    }
    const isUsed = needed || fields.some((use) => use.argument === argument && !shape.isDirect(use));
    return isUsed ? `let ${pattern} = ${argumentOf(shape, argument, $)};` : '';
  });
  const bindings = [
    ...shape.classes.map((_, index) => `const ${$}source${index} = ${$}sources[${index}];`),
    ...columns.map((column, index) => `const ${$}column${index} = ${column};`),
  ].join(' ');
  const next = `${$}row = (${$}row + 1) | 0`;
  const head =
    `([[${shape.classes.map((_, index) => `${$}Row${index}`).join()}], ${$}sources]) => { ${once} ${views ? bindings : ''} ` +
    `return (${signatureOf($)}) => { ${views ? '' : bindings} ${opening} ${filter === 'flags' ? flagsOf($) : ''} ` +
    `for (let ${$}row = ${$}start | 0; ${$}row < (${$}end | 0); ${next}) { ${skipping(filter, $)} ${filled(args.join(' '))}`;
  // A copy of the body stands on other lines, so only one that cannot fail is unrolled.
  const turnsInRound = numeric && filter === 'all' && arithmetic && !args.some(Boolean) ? UNROLLED : 1;
  const turns = Array.from({ length: turnsInRound }, () => `${$}turn: { ${filled(body)} }`).join(
    ` if ((${next}) >= (${$}end | 0)) break; `,
  );
  return generate<Loop>(atItsLine(site, head, `${turns} } ${closing} return -1; }; }`), [shape.classes, views]);
}

/** A script's callback for `chunks`, with what it gets after `start` and `end` as constants. */
export function compiledChunks(site: LoopSite, constants: readonly unknown[]): Loop | undefined {
  const { prefix: $, once, opening, closing, parameters, body } = site.source!;
  const [start, end, ...columns] = parameters.map(({ pattern }) => pattern);
  const bounds = [start && `let ${start} = ${$}start | 0;`, end && `let ${end} = ${$}end | 0;`];
  const head = `([${columns.join()}]) => { ${once} return (${signatureOf($)}) => { ${opening} ${bounds.join(' ')}`;
  return generate<Loop>(atItsLine(site, head, `${body} ${closing} }; }`), constants);
}

function flagsOf($: string): string {
  return `const { table: { flags: ${$}flags }, word: ${$}word, mask: ${$}mask, wanted: ${$}wanted } = ${$}test.bits; let ${$}words;`;
}

/** A word of flags has no column until one of them is set, which the callback may do. */
function skipping(filter: Filter, $: string): string {
  if (filter === 'flags') {
    const bits = `(${$}words === void 0 ? 0 : ${$}words[${$}row] & ${$}mask)`;
    return `if (${$}words === void 0) ${$}words = ${$}flags[${$}word]; if (${bits} !== ${$}wanted) continue;`;
  }
  return filter === 'test' ? `if (!${$}test(${$}row)) continue;` : '';
}

function signatureOf($: string): string {
  return ['captured', 'sources', 'entities', 'start', 'end', 'test'].map((name) => $ + name).join();
}

/** Errors and logs then name the script's own lines. */
function atItsLine({ url, source }: LoopSite, head: string, rest: string): string {
  return `${'\n'.repeat(Math.max(0, source!.line - head.split('\n').length))}${head} ${rest}\n//# sourceURL=${url}`;
}
