import { describe } from '../core/errors.ts';
import type { Fields } from '../core/field.ts';
import { own } from '../core/json.ts';
import { entityIdProblem } from '../debug/entities.ts';
import { holderOf, isBuiltIn, writtenTraits } from './built-ins.ts';
import type { ProjectDocument } from './document.ts';
import { traitsOf } from './schema.ts';

// Each function gives the reason that a name cannot be used, as a sentence, or undefined if it can.

const IDENTIFIER = /^[$_\p{ID_Start}](?:[$\p{ID_Continue}]|\u200c|\u200d)*$/u;

const KEYWORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export const GEN_FILE = 'orrery.gen.ts';
export const SCRIPT_PATH = /\.[jt]s$/;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** For a trait, flag, resource or event. With a document, a name that it already has is refused too. */
export function nameProblem(name: string, document?: ProjectDocument): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  const quoted = describe(name);
  if (!isIdentifier(name)) {
    return `${quoted} cannot be a name in a script. Use letters, digits and _, and do not start with a digit.`;
  }
  if (KEYWORDS.has(name)) return `${quoted} is a JavaScript keyword. Choose another name.`;
  if (name === 'configs') return `${quoted} is how scripts reach the project's configs. Choose another name.`;
  if (isBuiltIn(name)) return `${quoted} is a built-in trait. Choose another name.`;
  const holder = document && holderOf(name, document);
  if (holder) return `${quoted} is already the name of ${holder}.`;
  const isUsed = document && own(traitsOf(document), name) && writtenTraits(document).has(name);
  return isUsed ? `${quoted} is a built-in trait that the project uses. Choose another name.` : undefined;
}

/** For an entity. With a document, an id that it already has is refused too. */
export function idProblem(id: string, document?: ProjectDocument): string | undefined {
  const taken = document?.entities?.some((entity) => entity.id === id);
  return entityIdProblem(id, taken);
}

export function configNameProblem(name: string, document?: ProjectDocument): string | undefined {
  if (name === '') return "A config's name cannot be empty.";
  return own(document?.configs, name) && `There is already a config named ${describe(name)}.`;
}

export function fieldNameProblem(name: string, fields?: Fields): string | undefined {
  if (name === '') return "A field's name cannot be empty.";
  return own(fields, name) && `There is already a field named ${describe(name)}.`;
}

/** For any file of a project. Paths are kept in one spelling, so that equal files have equal paths. */
export function pathProblem(path: string): string | undefined {
  const quoted = describe(path);
  const steps = path.split('/');
  if (/^([/\\]|[a-z]+:)/i.test(path) || path.split(/[/\\]/).includes('..')) {
    return `${quoted} leaves the project. Give a path inside its folder, such as "scripts/main.ts".`;
  }
  if (path.includes('\\')) return `${quoted} must have / between its folders, not \\.`;
  if (/[\p{Cc}:]/u.test(path)) return `${quoted} holds a character that a file's name cannot.`;
  if (steps.includes('')) return `${quoted} is not a file's path, such as "scripts/main.ts".`;
  if (steps.includes('.')) return `Write ${quoted} without "./".`;
  const hidden = steps.find(isOutsideProject);
  return (
    hidden && `${quoted} cannot be part of a project, which leaves out node_modules and names that start with a dot.`
  );
}

/** Whether a file or folder of this name is left alone, wherever it stands in a project's folder. */
export function isOutsideProject(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

export function scriptPathProblem(path: string): string | undefined {
  if (path === GEN_FILE) return `${GEN_FILE} is made from orrery.json, and cannot be a script.`;
  return pathProblem(path) ?? (SCRIPT_PATH.test(path) ? undefined : `${describe(path)} must end in .ts or .js.`);
}
