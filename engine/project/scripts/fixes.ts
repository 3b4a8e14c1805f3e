// Mends the faults in scripts that have one obvious remedy: a name that is not imported, not defined or not declared.
import type { ArrayExpression, ImportDeclaration, ObjectExpression, Property } from 'acorn';
import { builtInsOf } from '../built-ins.ts';
import type { Named, ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import { GEN_FILE, nameProblem } from '../names.ts';
import { importedFile, importPath, specifierOf } from './import-path.ts';
import { isLibrary } from './library-path.ts';
import { parseScript } from './names/parse-script.ts';

export interface ScriptFix {
  readonly label: string;
  readonly file: string;
  /** The script afterwards. */
  readonly text: string;
  /** A trait that the project is to get. */
  readonly trait?: string;
}

/** What `orrery-ecs` exports beside the built-ins. Importing the list would bring the whole engine along. */
export const LIBRARY_NAMES =
  `added and barrier bundle changed child config debugView event exactly flag forward Halted has lookAt not
  observer opaque optional or relation removed resource system trait turnToward via World`.split(/\s+/);

const UNKNOWN = /Cannot find name '([^']+)'|ReferenceError: (\S+) is not defined/;
const NOT_EXPORTED = /orrery\.gen has no "([^"]+)"|orrery\.gen[^ ]* has no exported member (?:named )?'([^']+)'/;
const UNDECLARED = /System "(.*)" (?:read|wrote|emitted) .*\nAdd (\S+) to its `(\w+)` or `(\w+)`/;

/** For a fault of the engine's or of the type checker's. */
export function fixesFor({ message, place }: Fault, document: ProjectDocument, scripts: Named<string>): ScriptFix[] {
  const [, system, subject, ...lists] = UNDECLARED.exec(message) ?? [];
  if (system !== undefined) return lists.flatMap((list) => declaring(system, subject!, list, scripts));
  const file = place?.file ?? '';
  const text = Object.hasOwn(scripts, file) ? scripts[file] : undefined;
  const nameIn = (pattern: RegExp) => pattern.exec(message)?.slice(1).find(Boolean);
  const name = nameIn(UNKNOWN) ?? nameIn(NOT_EXPORTED);
  if (name === undefined || text === undefined) return [];

  const { traits, flags = [], resources, events } = document;
  const generated = [...Object.keys({ ...traits, ...resources, ...events }), ...flags, 'configs'];
  const isGenerated = generated.includes(name) || builtInsOf(document).some((builtIn) => builtIn.name === name);
  const isLibrarys = !isGenerated && LIBRARY_NAMES.includes(name);
  const imported = withImport(text, file, name, isLibrarys ? 'orrery-ecs' : GEN_FILE);
  if (imported === undefined) return [];
  if (isGenerated || isLibrarys) return imported === text ? [] : [{ label: `Import ${name}`, file, text: imported }];
  const mayBeTrait = !/^\p{Ll}/u.test(name) && nameProblem(name, document) === undefined;
  return mayBeTrait ? [{ label: `Create the trait ${name}`, file, text: imported, trait: name }] : [];
}

function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

/** Undefined if the script does not parse. */
function withImport(text: string, file: string, name: string, module: string): string | undefined {
  const imports = parseScript(text)?.program.body.filter((node) => node.type === 'ImportDeclaration');
  if (!imports) return undefined;
  if (imports.some(({ specifiers }) => specifiers.some(({ local }) => local.name === name))) return text;
  const isOfModule = ({ source }: ImportDeclaration) =>
    source.value === module || importedFile(importPath(String(source.value), file) ?? '', [module]) === module;
  const last = imports.find(isOfModule)?.specifiers.at(-1);
  if (last?.type === 'ImportSpecifier') return splice(text, last.end, last.end, `, ${name}`);
  const specifier = module === GEN_FILE ? specifierOf(GEN_FILE, file, './orrery.gen', [GEN_FILE]) : module;
  const line = `import { ${name} } from '${specifier}';`;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const end = imports.at(-1)?.end;
  return end === undefined ? line + newline + text : splice(text, end, end, newline + line);
}

function propertyOf({ properties }: ObjectExpression, key: string): Property | undefined {
  return properties.find(
    (each): each is Property => each.type === 'Property' && each.key.type === 'Identifier' && each.key.name === key,
  );
}

/** Adds to one of a system's lists. Nothing where its name or that list is computed. */
function declaring(system: string, subject: string, list: string, scripts: Named<string>): ScriptFix[] {
  for (const [file, source] of Object.entries(scripts)) {
    if (isLibrary(file) || !source.includes(system)) continue;
    const spec = parseScript(source)?.nodes.find((node): node is ObjectExpression => {
      const name = node.type === 'ObjectExpression' && propertyOf(node, 'run') && propertyOf(node, 'name')?.value;
      return Boolean(name && name.type === 'Literal' && name.value === system);
    });
    const listed = spec && withListed(source, spec, list, subject);
    const text = listed && withImport(listed, file, subject, GEN_FILE);
    if (text) return [{ label: `Add ${subject} to ${list}`, file, text }];
  }
  return [];
}

function withListed(text: string, spec: ObjectExpression, list: string, subject: string): string | undefined {
  const items = propertyOf(spec, list)?.value;
  if (items) return items.type === 'ArrayExpression' ? withItem(text, items, subject) : undefined;
  const { start } = propertyOf(spec, 'run')!;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(0, start))?.[0] ?? ' ';
  return splice(text, start, start, `${list}: [${subject}],${gap}`);
}

function withItem(text: string, { elements, start }: ArrayExpression, item: string): string {
  const end = elements.at(-1)?.end;
  return end === undefined ? splice(text, start + 1, start + 1, item) : splice(text, end, end, `, ${item}`);
}
