// Bundled for a blank page, where it does what `orrery run` does.
import { worldHash } from '../engine/debug/world-view.ts';
import { SILENT_CONSOLE } from '../engine/host/log.ts';
import { startProject } from '../engine/host/loading/running-project.ts';
import { parseProject } from '../engine/project/text/parse.ts';

export function hashAfter(ticks: number, { 'orrery.json': text, ...files }: Record<string, string>): string {
  const { world, faults } = startProject(
    { document: parseProject(text), scripts: files, assets: files },
    { console: SILENT_CONSOLE },
  );
  if (faults.length > 0) throw new Error(faults[0].message);
  for (let tick = 0; tick < ticks; tick++) world.tick(1 / world.clock.steadyHz);
  return worldHash(world);
}
