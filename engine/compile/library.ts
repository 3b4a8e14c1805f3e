import type { Compiled } from './compile.ts';
import { rewriteMaths } from './portable.ts';
import { Printer, type Rewrite, Script } from './script.ts';
import type { Modules } from './strip-types.ts';

/**
 * Gives a bundled package portable maths. It is never read as TypeScript, where `a<b>(c)` means something else. Its only
 * forms of import and export are `import * as name` and `export { … }`. Throws a CompileError.
 */
export function compileLibrary(source: string, modules: Modules): Compiled {
  const script = new Script(source, 'import');
  const { program, outermost } = script.scopes;
  const rewrites = modules === 'import' ? [rewriteMaths] : [rewriteMaths, rewriteModule];
  const code = new Printer(script, rewrites).printPart(program, 0, source.length);
  return { code, runtime: script.prefix, sites: [], declaresMath: outermost.has('Math') };
}

const rewriteModule: Rewrite = (node, { script: { code } }) => {
  if (node.type === 'ImportDeclaration') return `const ${node.specifiers[0]?.local.name}=require(${node.source.raw});`;
  if (node.type !== 'ExportNamedDeclaration') return undefined;
  const getters = node.specifiers.map(
    ({ exported, local }) =>
      `${code.slice(exported.start, exported.end)}:{enumerable:true,get:()=>${code.slice(local.start, local.end)}}`,
  );
  const lines = code.slice(node.start, node.end).replace(/.+/g, '');
  return `Object.defineProperties(exports,{__esModule:{value:true},${getters.join()}});${lines}`;
};
