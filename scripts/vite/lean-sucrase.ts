import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const TRANSFORMERS = [
  'Flow',
  'JestHoist',
  'JSX',
  'NumericSeparator',
  'OptionalCatchBinding',
  'OptionalChainingNullish',
  'ReactDisplayName',
  'ReactHotLoader',
].map((name) => `transformers/${name}Transformer`);
const UNUSED = new RegExp(
  `sucrase/dist/esm/(Options|computeSourceMap|parser/plugins/(flow|jsx/index)|${TRANSFORMERS.join('|')})\\.js$`,
);

/** Empties the parts of Sucrase that the options in engine/compile/strip-types.ts never reach: a tenth of the worker. */
export function leanSucrase(): Plugin {
  return {
    name: 'lean-sucrase',
    enforce: 'pre',
    load: {
      filter: { id: UNUSED },
      handler(file) {
        const names = readFileSync(file, 'utf8').match(/(?<=^export (?:function|const) )\w+/gm) ?? [];
        return ['export default undefined;', ...names.map((name) => `export function ${name}() {}`)].join('\n');
      },
    },
  };
}
