import { counted } from '../core/counted.ts';
import { drawingWarnings } from '../project/check/drawing-warnings.ts';
import { missingFiles, missingTileImages } from '../project/check/missing-files.ts';
import { findAllProblems } from '../project/check/problems.ts';
import { withTileMapProblems } from '../project/check/tile-map-problems.ts';
import { besideFaults, type Fault, formatFault, ProjectError } from '../project/fault.ts';
import { sceneNames } from '../project/scenes.ts';
import { missingNames } from '../project/scripts/names/missing-names.ts';
import { locate } from '../project/text/locate.ts';
import type { Subcommand } from './command.ts';
import { refuseFaults, type StartedProject, startProject } from './start-project.ts';
import { specFaults } from '../experiments/specs.ts';
import { START_FILE } from '../lessons/kit.ts';
import { LESSON_FILE } from '../lessons/format.ts';
import { lessonFaults } from '../lessons/lesson-faults.ts';
import { PROJECT_FILE, type ProjectFiles } from '../project/document.ts';

export const check: Subcommand = {
  usage: 'check DIR [--scene NAME]',
  summary: 'Validates the project, loads its scripts and builds its schedule.',
  operands: ['DIR'],
  options: { scene: { value: 'NAME', help: 'Look for problems in this scene only, not in all.' } },
  async run(call) {
    const scene = call.text('scene');
    const project = await startProject(call.operands[0]!, { scene });
    const { document } = project;
    const lesson = lessonFaults(await filesOfLesson(project));
    const warnings = printWarnings(project, lesson.warnings);
    const everyScene = scene === undefined && document.scenes !== undefined;
    if (everyScene) refuseAnyScene(project);
    else refuseFaults(project);
    if (lesson.faults.length > 0) throw new ProjectError(lesson.faults);
    const { systems, state } = project.world;
    const found = [counted(state.storage.count, 'entity', 'entities'), counted(systems.runners.size, 'system')];
    if (everyScene) found.push(counted(sceneNames(document).length, 'scene'));
    const verdict = warnings > 0 ? `No faults, but ${counted(warnings, 'warning')}` : 'No faults';
    process.stderr.write(`${verdict}: ${found.join(', ')}.\n`);
    for (const { systems: pair, on } of systems.graph().ambiguities) {
      process.stderr.write(
        `Note: "${pair[0]}" and "${pair[1]}" conflict over ${on.join(', ')}, and no edge orders them.\n`,
      );
    }
  },
};

/** Nothing if the project holds no lesson. */
async function filesOfLesson({ paths = [], folder, text, scripts }: StartedProject): Promise<ProjectFiles> {
  if (!paths.includes(LESSON_FILE)) return new Map();
  const own = paths.filter((path) => path === LESSON_FILE || path === START_FILE);
  const read = await Promise.all(own.map(async (path) => [path, await folder.read(path)] as const));
  // Of the other files, a lesson's faults rest only on whether they are there.
  const others = paths.map((path) => [path, new Uint8Array()] as const);
  return new Map<string, string | Uint8Array>([...others, [PROJECT_FILE, text], ...Object.entries(scripts), ...read]);
}

/** Throws a ProjectError if the scripts or any scene has a fault. */
export function refuseAnyScene(project: StartedProject): void {
  const { document, text, assets, faults } = project;
  const found = locate(text, findAllProblems(document, withTileMapProblems(assets)));
  const onlyInWorld = project.problems.filter(({ message }) => !found.some((other) => other.message === message));
  refuseFaults({ problems: [...found, ...onlyInWorld], faults });
}

/** Says what is likely wrong but holds nothing back. Returns how many such things there are. */
export function printWarnings(project: StartedProject, more: readonly Fault[] = []): number {
  const { document, text, faults } = project;
  const paths = new Set(project.paths);
  const hasFile = (path: string) => paths.has(path);
  const warnings = [
    ...besideFaults(missingNames(project), faults),
    ...locate(text, findAllProblems(document, drawingWarnings)),
    ...locate(
      text,
      findAllProblems(document, (view) => missingFiles(view, hasFile)),
    ),
    ...locate(text, specFaults(document)),
    ...missingTileImages(project.assets, hasFile),
    ...more,
  ];
  for (const { message, place } of warnings) {
    process.stderr.write(`${formatFault({ message: `Warning: ${message}`, place })}\n`);
  }
  return warnings.length;
}
