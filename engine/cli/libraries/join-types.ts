// Joins a package's declaration files into one. Each becomes a `declare module` block, which needs no node_modules.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isRelative } from '../../project/scripts/import-path.ts';
import { findTypes } from './find-types.ts';

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[\w$]+|\s+|[^]/g;
const REFERENCE = /^\/\/\/\s*<reference\s+(\w+)\s*=\s*["'](.+?)["']/;
const UMD_GLOBAL = /^[ \t]*export as namespace [\w$]+;?/gm;

/** With no `entry`, whatever is imported from the package has the type `any`. */
export function joinTypes(specifier: string, entry: string | undefined): { text: string; files: string[] } {
  const untyped = `declare module "${specifier}";\n`;
  if (!entry) return { text: untyped, files: [] };
  // Other libraries may hold the same files, so the inner ones get names that only this library has.
  const names = new Map([[entry, specifier]]);
  const nameOf = (file: string) => {
    if (!names.has(file)) names.set(file, `${specifier}#${names.size}`);
    return names.get(file)!;
  };
  const read = new Map<string, string[]>();
  const tokensOf = (file: string) => {
    if (!read.has(file)) read.set(file, readFileSync(file, 'utf8').replace(UMD_GLOBAL, '').match(TOKEN) ?? []);
    return read.get(file)!;
  };
  const blocks: string[] = [];
  for (const [file, name] of names) {
    const tokens = tokensOf(file);
    const inBlock = isModule(tokens);
    const text = rewrite(tokens, inBlock, (imported) => {
      const found = /^(node|orrery-ecs)($|[:/])/.test(imported) ? undefined : findTypes(imported, dirname(file));
      if (!found) return undefined;
      const inner = nameOf(found);
      // A file that is no module holds `declare module` blocks of its own, under their real names.
      return isModule(tokensOf(found)) ? inner : undefined;
    });
    blocks.push(inBlock ? `declare module "${name}" {\n${text}\n}\n` : `${text}\n`);
  }
  const text = blocks.join('');
  const isDeclared = ['"', "'"].some((quote) => text.includes(`module ${quote}${specifier}${quote}`));
  return { text: isDeclared ? text : text + untyped, files: [...names.keys()] };
}

const depthChange = (token: string) => Number(token === '{') - Number(token === '}');

function isModule(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token, index) => {
    depth += depthChange(token);
    return depth === 0 && (token === 'export' || (token === 'import' && tokens[index + 1] !== '('));
  });
}

/** `follow` takes in the file that a specifier means, and gives its new name. */
function rewrite(
  tokens: readonly string[],
  inBlock: boolean,
  follow: (specifier: string) => string | undefined,
): string {
  const before: string[] = [];
  let depth = 0;
  const rewritten = tokens.map((token) => {
    const [, kind, target = ''] = REFERENCE.exec(token) ?? [];
    if (kind === 'path') follow(isRelative(target) ? target : `./${target}`);
    if (kind === 'types') follow(target);
    if (kind || token.startsWith('//#')) return '';
    if (/^(\s|\/[/*])/.test(token)) return token;
    const lead = before.at(-1) === '(' ? `${before.at(-2)}(` : (before.at(-1) ?? '');
    before.push(token);
    depth += depthChange(token);
    // All in a block is declared already.
    if (token === 'declare' && inBlock && depth === 0) return '';
    const isImport = /^(from|import\(?|require\()$/.test(lead) || (lead === 'module' && inBlock);
    const name = isImport && /^["']/.test(token) && follow(token.slice(1, -1));
    return name ? `"${name}"` : token;
  });
  return rewritten.join('');
}
