import { UsageError } from '../../core/errors.ts';
import type { Maths } from '../../core/maths/portable-math.ts';
import { type Loader, serveShares } from '../../schedule/threads/helper.ts';
import type { Assignment } from '../../schedule/threads/pool.ts';
import type { ToHelper } from '../../schedule/threads/wire.ts';
import { defineProject, type Definitions } from '../world/definitions.ts';
import type { Named, ProjectDocument } from '../document.ts';
import { definitionNamed } from './script-definitions.ts';
import { loadScripts } from './scripts.ts';

/** What a helper thread needs of a project: its definitions and its code. */
export interface ThreadProgram {
  readonly document: ProjectDocument;
  readonly scripts: Named<string>;
  readonly maths?: Maths;
}

export function assignmentOf(
  { document, scripts, maths }: ThreadProgram,
  definitions: Definitions,
  console: Partial<Console>,
): Assignment<ThreadProgram> {
  const unpopulated = { ...document, entities: [], spawners: [], scenes: {} };
  return { program: { document: unpopulated, scripts, maths }, console, definitionOf: lookupIn(definitions) };
}

const load: Loader<ThreadProgram> = ({ document, scripts: sources, maths }, world, console) => {
  const definitions = defineProject(document);
  const entries = loadScripts(document.scripts ?? [], { sources, definitions, world, console, maths });
  return { entries, definitionOf: lookupIn(definitions) };
};

/** Returns the handler of a helper thread's messages. */
export function serveProjectShares(): (message: ToHelper<ThreadProgram>) => void {
  return serveShares(load);
}

function lookupIn(definitions: Definitions): Assignment<ThreadProgram>['definitionOf'] {
  return (name) => {
    const definition = definitionNamed(definitions, name);
    if (!definition) throw new UsageError(`${name} was defined while the world ran. Define it at the top of a script.`);
    return definition;
  };
}
