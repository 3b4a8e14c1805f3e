// `orrery why --depth`: each change with its line, what that read, and the changes behind those.
import type { Json, JsonObject } from '../core/json.ts';
import { answer, type Rerun, stepsOf } from '../debug/causes/explain-run.ts';
import { questionOf, type Reading, type CauseStep } from '../debug/causes/steps.ts';
import { Tracer } from '../debug/causes/tracer.ts';
import type { ValueRef } from '../debug/probe.ts';
import { SILENT_CONSOLE } from '../host/log.ts';
import { tracingCompiler } from '../project/scripts/compile-traced.ts';
import { runScripts } from '../project/scripts/modules.ts';
import { type LoadSystems, openWorld } from '../project/world/open-world.ts';
import { refuseFaults, runTicks, type StartedProject } from './start-project.ts';

/** Gives each change as JSON, oldest first. `project` must not have ticked. */
export function changesInDepth(project: StartedProject, ticks: number, subject: ValueRef, depth: number): JsonObject[] {
  const run = rerunOf(project, ticks);
  const roots = stepsOf(run, subject);
  const causes = new Map<Reading, CauseStep | undefined>();
  let level = roots;
  for (let reached = 0; reached < depth; reached++) {
    const readings = level.flatMap(({ read }) => read).filter((each) => each.kind !== 'end' && !causes.has(each));
    const steps = answer(
      run,
      readings.map((reading) => questionOf(reading)!),
    );
    readings.forEach((reading, index) => causes.set(reading, steps[index]));
    level = [...new Set(steps)].filter((step) => step !== undefined);
  }

  function stepJson(
    { at, by, from, to, line, read, firstNaN }: CauseStep,
    levels: number,
    isEvent = false,
  ): JsonObject {
    const ends = read.flatMap((each) => (each.kind === 'end' ? { what: each.what, value: each.value } : []));
    const followed = read.flatMap((each) => (each.kind === 'end' ? [] : readingJson(each, levels)));
    return {
      tick: at.tick,
      by: by.name,
      ...(!isEvent && { from, to }),
      ...(line && { at: `${line.file}:${line.line}` }),
      ...(levels > 0 && { read: followed }),
      ...(levels > 0 && ends.length > 0 && { ends }),
      ...(firstNaN && { firstNaN: { at: `${firstNaN.file}:${firstNaN.line}`, operation: firstNaN.operation } }),
    };
  }

  function readingJson(reading: Exclude<Reading, { kind: 'end' }>, levels: number): Json {
    const step = causes.get(reading);
    const cause = step && { cause: stepJson(step, levels - 1, reading.kind === 'event') };
    if (reading.kind === 'event') return { event: reading.event, value: reading.value, ...cause };
    const { entity, field, value } = reading;
    return { ...(entity !== undefined && { entity }), field, value, ...cause };
  }

  return roots.map((step) => stepJson(step, depth));
}

function rerunOf({ document, scripts: sources, assets, world: start }: StartedProject, ticks: number): Rerun {
  const { state, systems } = start;
  const options = { assets, seed: state.seed, scene: state.scene };
  return {
    ticks,
    start: () =>
      new Tracer((hooks) => {
        const load: LoadSystems = (world, definitions) =>
          runScripts(
            document.scripts ?? [],
            { sources, definitions, world, console: SILENT_CONSOLE },
            tracingCompiler(hooks),
          );
        const opened = openWorld(document, load, options);
        refuseFaults(opened);
        opened.world.systems.off = new Set(systems.off);
        return opened.world;
      }),
    tick(tracer) {
      runTicks(tracer.world, 1);
      tracer.rest();
    },
  };
}
