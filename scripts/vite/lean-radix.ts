import { type ESTree, parseAst, type Plugin, Visitor } from 'vite';

/** Radix gives each of its functions a `name` as it loads. That counts as a use, so a bundler could drop none of them. */
export function leanRadix(): Plugin {
  return {
    name: 'lean-radix',
    apply: 'build',
    transform: { filter: { id: /@radix-ui\/.*\.mjs$/, code: '__name(' }, handler: withoutNaming },
  };
}

/** Turns `__name(f, "f")` into `(f)`. */
function withoutNaming(code: string): string {
  const cuts: ESTree.Span[] = [];
  const visitor = new Visitor({
    CallExpression({ callee, arguments: [named], end }) {
      if (callee.type !== 'Identifier' || callee.name !== '__name') return;
      cuts.push(callee, { start: named!.end, end: end - 1 });
    },
  });
  visitor.visit(parseAst(code));
  return cuts
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end }) => text.slice(0, start) + text.slice(end), code)
    .replaceAll('/* @__PURE__ */ (', '(');
}
