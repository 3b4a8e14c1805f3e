import type { Identifier } from 'acorn';
import type { Span } from '../../../debug/query/tokens.ts';
import type { ParsedScript } from './parse-script.ts';

/** A place that uses a variable. A `shorthand` is an object's key too, and an `export` the name that others import. */
export interface Use extends Span {
  readonly form: 'plain' | 'shorthand' | 'export';
}

/** The variable that an import makes of the name at `site`. Undefined where the name is only passed on. */
export function importAt(script: ParsedScript, site: Span): { local: Identifier; uses: Use[] } | undefined {
  const { program, nodes, declarations, typeTokens } = script;
  const { local } =
    program.body
      .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
      .find((each) => each.type === 'ImportSpecifier' && each.imported.start === site.start) ?? {};
  if (!local) return undefined;

  const shorthands = nodes.flatMap((node) => (node.type === 'Property' && node.shorthand ? node.start : []));
  const exports = program.body
    .flatMap((node) => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []))
    .flatMap((each) => (each.local.start === each.exported.start ? each.start : []));
  const inCode = [...declarations].flatMap(([use, declaration]) => (declaration === local && use !== local ? use : []));
  const inTypes = typeTokens.filter(
    ({ text }, index) => text === local.name && typeTokens[index - 1]?.text === 'typeof',
  );
  const formAt = (start: number): Use['form'] =>
    shorthands.includes(start) ? 'shorthand' : exports.includes(start) ? 'export' : 'plain';
  const uses = [...inCode, ...inTypes].map(({ start, end }) => ({ start, end, form: formAt(start) }));
  return { local, uses };
}
