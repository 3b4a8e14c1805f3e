import type { Plugin } from 'vite';

const TRANSFORMERS = [
  'ESMImport',
  'Flow',
  'JestHoist',
  'JSX',
  'NumericSeparator',
  'OptionalCatchBinding',
  'OptionalChainingNullish',
  'ReactDisplayName',
  'ReactHotLoader',
].map((name) => `transformers/${name}Transformer`);
const UNUSED = new RegExp(`sucrase/dist/esm/(Options|computeSourceMap|${TRANSFORMERS.join('|')})\\.js$`);

/** Empties the parts of Sucrase that the options in engine/compile/strip-types.ts never reach: a tenth of the worker. */
export function leanSucrase(): Plugin {
  return {
    name: 'lean-sucrase',
    enforce: 'pre',
    load: {
      filter: { id: UNUSED },
      handler: () => 'export default undefined; export function validateOptions() {} export let startsWithLowerCase;',
    },
  };
}
