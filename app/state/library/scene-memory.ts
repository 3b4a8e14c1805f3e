import * as z from 'zod/mini';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { useLibrary } from './library.ts';
import { preference } from '../preference.ts';
import { sceneOf, useProject } from '../project/project.ts';
import { NO_MARKS, useMarks } from '../entities/visibility.ts';
import { currentScene } from '../project/project.ts';

const MOST_KEPT = 100;
const keys = z.array(z.string());
const visit = z.object({ project: z.string(), scene: z.string(), hidden: keys, locked: keys });

/** The scenes that were open, latest first. */
const stored = preference('scenes', 1, z.array(visit));

/** Keeps, between visits, which scene of each project was open, and what was hidden and locked in each scene. */
export function rememberScenes(): void {
  let here: { project: string; scene: string } | undefined;
  const isHere = ({ project, scene }: NonNullable<typeof here>) => project === here?.project && scene === here.scene;

  function enter(project: string, scene: string) {
    here = { project, scene };
    const { hidden, locked } = stored.read()?.find(isHere) ?? NO_MARKS;
    useMarks.setState({ hidden, locked });
  }

  function follow() {
    const { current } = useLibrary.getState();
    const project = current && (current.location ?? current.id);
    if (project === undefined || project === here?.project) return;
    const scene = stored.read()?.find((visit) => visit.project === project)?.scene ?? MAIN_SCENE;
    here = undefined;
    useProject.setState({ scene });
    enter(project, currentScene());
  }

  useLibrary.subscribe(follow);
  useProject.subscribe((now, before) => {
    if (now.opening !== before.opening) {
      here = undefined;
      queueMicrotask(follow);
    } else if (here && sceneOf(now) !== here.scene) enter(here.project, sceneOf(now));
  });
  useMarks.subscribe((marks) => {
    if (!here || useProject.getState().standIn) return;
    // A handle names another entity in the next world.
    const lasting = (keys: readonly string[]) => keys.filter((key) => !/^#\d/.test(key));
    const latest = { ...here, hidden: lasting(marks.hidden), locked: lasting(marks.locked) };
    stored.write([latest, ...(stored.read() ?? []).filter((visit) => !isHere(visit))].slice(0, MOST_KEPT));
  });
}
