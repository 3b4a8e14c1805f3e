import type { Plugin } from 'vite';

/** From the start of the first text up to the start of the second, and what takes its place. */
const CUTS = [
  ['var astralIdentifierCodes', 'var reservedWords', ''],
  [
    'var nonASCIIidentifierStart =',
    'function isIdentifierStart',
    String.raw`var nonASCIIidentifierStart = /\p{ID_Start}/u, nonASCIIidentifier = /[\p{ID_Continue}\u200c\u200d]/u;
    var astralIdentifierStartCodes = nonASCIIidentifierStart, astralIdentifierCodes = nonASCIIidentifier;
    function isInAstralSet(code, set) { return set.test(String.fromCodePoint(code)); }`,
  ],
  ['var scriptValuesAddedInUnicode', 'var Token =', ''],
  [
    'var state = this.regexpState',
    'var value = null',
    'try { new RegExp(pattern, flags); } catch (error) { this.raise(start, error.message); }',
  ],
] as const;

/** Lets the browser judge names and regular expressions, in place of Acorn's own Unicode tables and validator: a third of it. */
export function leanAcorn(): Plugin {
  return {
    name: 'lean-acorn',
    enforce: 'pre',
    transform: {
      filter: { id: /acorn\/dist\/acorn\.mjs$/ },
      handler: (source) =>
        CUTS.reduce((code, [from, upTo, text]) => {
          const start = code.indexOf(from);
          const end = code.indexOf(upTo, start);
          if (start < 0 || end < 0) throw new Error(`Acorn no longer has "${from}" before "${upTo}".`);
          return `${code.slice(0, start)}${text}\n${code.slice(end)}`;
        }, source),
    },
  };
}
