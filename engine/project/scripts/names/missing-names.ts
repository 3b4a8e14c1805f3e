import { nearest } from '../../../core/nearest.ts';
import type { Fault, Place } from '../../fault.ts';
import { describeName, Inventory } from './inventory.ts';
import { readScripts } from './read-scripts.ts';
import type { ScriptedProject } from './script-name.ts';
import type { NameSite } from './values.ts';

export interface NameFault extends Fault {
  readonly place: Place;
  /** As the script spells it. */
  readonly text: string;
}

/** Each place where a script names something that the project lacks. */
export function missingNames(project: ScriptedProject): NameFault[] {
  const inventory = new Inventory(project);
  const faults = [...readScripts(project).usages].flatMap(([site, usage]) => {
    const names = [...usage.names.values()];
    const [name] = names;
    if (!name || usage.optional || names.some((each) => inventory.mayHave(each))) return [];
    const meant = nearest(name.name.slice(0, 200), inventory.beside(name));
    const hint = meant === undefined ? '' : ` Did you mean ${JSON.stringify(meant)}?`;
    return faultAt(project, site, `The script names ${describeName(name)}, which the project lacks.${hint}`);
  });
  return inOrder(faults);
}

export function faultAt(
  { scripts }: ScriptedProject,
  { file, start, text }: Pick<NameSite, 'file' | 'start' | 'text'>,
  message: string,
): NameFault {
  const lines = scripts[file]!.slice(0, start).split('\n');
  return { message, text, place: { file, line: lines.length, column: lines.at(-1)!.length + 1 } };
}

/** By file and line, and what one line says twice only once. */
export function inOrder(faults: readonly NameFault[]): NameFault[] {
  const sorted = faults.toSorted(
    ({ place: a }, { place: b }) => a.file.localeCompare(b.file) || a.line - b.line || a.column! - b.column!,
  );
  const keyOf = ({ place, message }: NameFault) => `${place.file}:${place.line}:${message}`;
  return [...new Map(sorted.map((fault) => [keyOf(fault), fault])).values()];
}
