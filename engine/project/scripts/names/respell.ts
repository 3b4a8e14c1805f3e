import { isIdentifier } from '../../names.ts';
import type { Span } from '../../../debug/query/tokens.ts';
import { importAt } from './imported-variable.ts';
import type { ParsedScript } from './parse-script.ts';
import type { NameSite } from './values.ts';

interface TextEdit extends Span {
  readonly text: string;
}

/** The script's text, with each site spelling what it is mapped to. No line moves. */
export function respell(script: ParsedScript, texts: ReadonlyMap<NameSite, string>): string {
  const edits = new Map<number, TextEdit>();
  // Imports go last: a shorthand may get both a new key and a new variable.
  const ordered = [...texts].sort(([a], [b]) => Number(a.form === 'import') - Number(b.form === 'import'));
  for (const [site, to] of ordered) {
    const made = site.form === 'import' ? importEdits(script, site, to, texts) : [siteEdit(script, site, to)];
    for (const edit of made) edits.set(edit.start, edit);
  }
  return [...edits.values()]
    .sort((a, b) => b.start - a.start)
    .reduce((source, { start, end, text }) => source.slice(0, start) + text + source.slice(end), script.source);
}

function siteEdit({ source }: ParsedScript, { start, end, form, text }: NameSite, to: string): TextEdit {
  if (form === 'string') return { start, end, text: quoted(to, source[start]) };
  if (form !== 'member') return { start, end, text: form === 'key' ? keyText(to) : `${keyText(to)}: ${text}` };
  if (isIdentifier(to)) return { start, end, text: to };
  const dot = source.lastIndexOf('.', start);
  const isChained = source[dot - 1] === '?';
  return { start: dot, end, text: `${isChained ? '.' : ''}${source.slice(dot + 1, start)}[${quoted(to)}]` };
}

function importEdits(
  script: ParsedScript,
  site: NameSite,
  to: string,
  texts: ReadonlyMap<NameSite, string>,
): TextEdit[] {
  const { start, end, text: from } = site;
  const imported = importAt(script, site);
  if (/^\s+as\s/.test(script.source.slice(end))) return [{ start, end, text: to }];
  // Where others import the name from here, or the script has a use for the new one, it goes by the old name.
  if (!imported || hasUseFor(script, to)) return [{ start, end, text: `${to} as ${from}` }];
  const uses = imported.uses.map((use) => {
    const key = [...texts].find(([other]) => other.start === use.start)?.[1] ?? from;
    const forms = { plain: to, shorthand: key === to ? to : `${keyText(key)}: ${to}`, export: `${to} as ${from}` };
    return { ...use, text: forms[use.form] };
  });
  return [{ start, end, text: to }, ...uses];
}

function hasUseFor({ nodes, declarations, typeTokens }: ParsedScript, name: string): boolean {
  const isNamed = [...nodes, ...declarations.keys()].some((node) => node.type === 'Identifier' && node.name === name);
  return isNamed || typeTokens.some(({ text }) => text === name);
}

/** A plain `__proto__` key would set the object's prototype. */
function keyText(key: string): string {
  if (key === '__proto__') return `[${quoted(key)}]`;
  return isIdentifier(key) ? key : quoted(key);
}

/** A string literal, in the quotes of the one that it replaces. */
function quoted(text: string, quote = "'"): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`);
  return quote + (quote === '`' ? escaped.replaceAll('${', '\\${') : escaped) + quote;
}
