import { Transform } from '../../core/built-ins.ts';
import { UsageError } from '../../core/errors.ts';
import type { Maths } from '../../core/maths/portable-math.ts';
import type { Program } from '../../debug/program.ts';
import { definitionNamed } from '../../project/scripts/script-definitions.ts';
import { compileScript } from '../../project/scripts/compile.ts';
import { type CompileScript, runScripts } from '../../project/scripts/modules.ts';
import type { WorldSnapshot } from '../../schedule/world-snapshot.ts';
import { settingsOf } from '../../project/world/build-world.ts';
import { catalogueOf } from '../../project/world/catalogue.ts';
import type { Definitions } from '../../project/world/definitions.ts';
import { checkedScenes } from '../../project/world/open-world.ts';
import type { Sources } from '../../protocol/project-shapes.ts';
import { Schedule } from '../../schedule/schedule.ts';
import { World } from '../../schedule/world.ts';
import { SILENT_CONSOLE } from '../log.ts';
import type { ScriptHost } from './running-project.ts';

/** A project as it ran for some stretch of history. */
export interface ProjectProgram extends Program {
  readonly sources: Sources;
  readonly definitions: Definitions;
  readonly maths: Maths;
  /** `compile` takes the place of the usual compiler. */
  instantiate(snapshot: WorldSnapshot, hidden?: boolean, compile?: CompileScript): World;
}

/** Each world gets its own copy of the scripts, so that a replay cannot reach another through a module's variables. */
export function programOf(
  sources: Sources,
  definitions: Definitions,
  host: ScriptHost,
  maths: Maths = 'portable',
): ProjectProgram {
  const { document, scripts, assets } = sources;
  return {
    sources,
    definitions,
    maths,
    configs: definitions.configs,
    blank: [Transform],
    get catalogue() {
      return catalogueOf(document);
    },
    instantiate({ state }, hidden, compile = compileScript) {
      const world = new World({ ...settingsOf(document), assets });
      world.state.scenes = checkedScenes(sources, definitions);
      const { registry, labels } = world.state.storage;
      const setting = { ...(hidden ? { console: SILENT_CONSOLE } : host), sources: scripts, definitions, world, maths };
      const entries = runScripts(document.scripts ?? [], setting, compile);
      for (const [id, entity] of state.labels.ids) labels.setId(entity, id);
      for (const [name] of state.definitions) {
        const definition = definitionNamed(definitions, name);
        if (!definition)
          throw new UsageError(`${name} was defined while the world ran, so its past cannot be replayed.`);
        registry.register(definition);
      }
      world.systems.set(new Schedule(entries));
      return world;
    },
  };
}
