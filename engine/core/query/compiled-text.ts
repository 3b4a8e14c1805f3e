// Puts the parts that the compiler has made of a script's callback together, as a loop over a plan's columns.
import { argumentOf, generate, type Loop, type RowShape, type Sources } from './generated.ts';
import type { LoopSite } from './loop-site.ts';

/** How many rows an unrolled loop takes in each round. */
const UNROLLED = 4;

interface Variant {
  /** It takes a test of each row. Even asking whether there is one would halve the speed of the others. */
  readonly tested?: boolean;
  /** It is for these columns alone. */
  readonly views?: Sources;
  /** All that the callback captures has been seen to be numbers. */
  readonly numeric?: boolean;
}

/** A callback of `each` or `find` as one loop. */
export function compiledRows(
  site: LoopSite,
  shape: RowShape,
  { tested, views, numeric }: Variant = {},
): Loop | undefined {
  const { prefix: $, once, opening, parameters, body, fields, arithmetic } = site.source!;
  const columns: string[] = [];
  const needed = parameters.map((parameter) => parameter.needed);
  const cells = fields.map((use) => {
    const { argument, path } = use;
    if (!shape.isDirect(use)) {
      needed[argument] = true;
      return [parameters[argument]!.pattern, ...path].join('.');
    }
    const column = `${$}source${argument}${path.map((name) => `[${JSON.stringify(name)}]`).join('')}`;
    if (!columns.includes(column)) columns.push(column);
    return `${$}column${columns.indexOf(column)}[${$}row]`;
  });
  const bindings = [
    ...shape.classes.map((_, index) => `const ${$}source${index} = ${$}sources[${index}];`),
    ...columns.map((column, index) => `const ${$}column${index} = ${column};`),
  ].join(' ');
  const args = parameters.map(({ pattern }, index) =>
    needed[index] ? `let ${pattern} = ${argumentOf(shape, index, $)};` : '',
  );
  const next = `${$}row = (${$}row + 1) | 0`;
  const head =
    `([[${shape.classes.map((_, index) => `${$}Row${index}`).join()}], ${$}sources]) => { ${once} ${views ? bindings : ''} ` +
    `return (${signatureOf($)}) => { ${views ? '' : bindings} ${opening} ` +
    `for (let ${$}row = ${$}start | 0; ${$}row < (${$}end | 0); ${next}) { ` +
    `${tested ? `if (!${$}test(${$}row)) continue;` : ''} ${args.join(' ')}`;
  const [first, ...rest] = body.split(`${$}field`);
  const filled = first + rest.map((piece) => piece.replace(/^\d+/, (index) => cells[Number(index)]!)).join('');
  // A copy of the body stands on other lines, so only one that cannot fail is unrolled.
  const copies = numeric && arithmetic && !needed.includes(true) ? UNROLLED : 1;
  const turns = Array.from({ length: copies }, () => `${$}turn: { ${filled} }`).join(
    ` if ((${next}) >= (${$}end | 0)) break; `,
  );
  return generate<Loop>(atItsLine(site, head, `${turns} } return -1; }; }`), [shape.classes, views]);
}

/** A script's callback for `chunks`, with what it gets after `start` and `end` as constants. */
export function compiledChunks(site: LoopSite, constants: readonly unknown[]): Loop | undefined {
  const { prefix: $, once, opening, parameters, body } = site.source!;
  const [start, end, ...columns] = parameters.map(({ pattern }) => pattern);
  const bounds = [start && `let ${start} = ${$}start | 0;`, end && `let ${end} = ${$}end | 0;`];
  const head = `([${columns.join()}]) => { ${once} return (${signatureOf($)}) => { ${opening} ${bounds.join(' ')}`;
  return generate<Loop>(atItsLine(site, head, `${body} }; }`), constants);
}

function signatureOf($: string): string {
  return ['captured', 'sources', 'entities', 'start', 'end', 'test'].map((name) => $ + name).join();
}

/** Errors and logs then name the script's own lines. */
function atItsLine({ url, source }: LoopSite, head: string, rest: string): string {
  return `${'\n'.repeat(Math.max(0, source!.line - head.split('\n').length))}${head} ${rest}\n//# sourceURL=${url}`;
}
