import type { Connection } from '../connection/connection.ts';
import { showEmbedded } from './world/embedded.ts';
import { findFolder, openFirstProject, useLibrary } from './library/library.ts';
import { armWorld, rememberProbes } from './debugger/probe-memory.ts';
import { startAutosave } from './library/saving.ts';
import { rememberScenes } from './library/scene-memory.ts';
import { lastGame } from './world/last-game.ts';

/** Shows the open project's world, with nothing stored or remembered. */
export function startWorld(connection: Connection): void {
  showEmbedded(connection);
  armWorld();
}

async function openAskedLesson(): Promise<boolean> {
  return /[?&]lessons?\b/.test(location.search) && (await import('./lessons/lesson.ts')).followAddress();
}

/** Brings the editor to life, once for the page. `openAsked` gives whether it opened a project. */
export async function start(connection: Connection, openAsked: () => Promise<boolean>): Promise<void> {
  startWorld(connection);
  rememberProbes();
  startAutosave();
  rememberScenes();
  if (!(await openAsked()) && !(await openAskedLesson())) {
    await openFirstProject();
    if (lastGame.read()) void import('./world/find-game.ts').then(({ findLastGame }) => findLastGame());
  }
  // Opening the folder says why, if it cannot be reached.
  if (useLibrary.getState().folder === undefined) await findFolder().catch(() => undefined);
}
