import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import { isRecordFile } from '../../../engine/interchange/merge/record-file.ts';
import { PROJECT_FILE, type ProjectFiles } from '../../../engine/project/document.ts';
import { SCRIPT_PATH } from '../../../engine/project/names.ts';
import { imageTypeOf } from '../../render/images.ts';
import type { UndoHistory, UndoStep } from './history.ts';
import { fileText, type Snapshot, withFilesOf } from './snapshot.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { isSound } from '../../../engine/core/sound-fields.ts';

// A bystander is a file that lies among a project's files and is in none of its undo steps.

const QUOTED = /(['"`])([^'"`\n]+)\1/g;

/** The files that a script names in quotes: by their path in the project, or as an import does. */
function namedIn(snapshot: Snapshot, script: string): string[] {
  return [...(fileText(snapshot, script) ?? '').matchAll(QUOTED)].flatMap(([, , name = '']) => {
    if (!name.startsWith('.')) return [name];
    const steps = script.split('/').slice(0, -1);
    for (const step of name.split('/')) {
      if (step === '..') steps.pop();
      else if (step !== '.' && step !== '') steps.push(step);
    }
    const stem = steps.join('/').replace(SCRIPT_PATH, '');
    return ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => stem + ending);
  });
}

/** Tells the project's parts: orrery.json, the scripts that it lists or they import, and the assets that any part names. */
function partsOf(snapshot: Snapshot): (path: string) => boolean {
  const named = new Set(snapshot.document.scripts);
  for (const path of named) {
    if (SCRIPT_PATH.test(path)) for (const other of namedIn(snapshot, path)) named.add(other);
  }
  return (path) => {
    // A record that stayed while its import was undone would make the old values look like tuning.
    if (isRecordFile(path, snapshot.files.get(path))) return true;
    if (!imageTypeOf(path) && !isTileMap(path) && !isModel(path) && !isSound(path))
      return path === PROJECT_FILE || (SCRIPT_PATH.test(path) && named.has(path));
    const holders = [PROJECT_FILE, ...[...snapshot.files.keys()].filter(isTileMap)];
    return named.has(path) || holders.some((holder) => fileText(snapshot, holder)?.includes(JSON.stringify(path)));
  };
}

const touches = (steps: readonly UndoStep[], { files }: Snapshot, path: string) =>
  steps.some(({ snapshot }) => snapshot.files.get(path) !== files.get(path));

/** Of the paths that changed outside, those that are new or no part of the project, and that no step has touched. */
export function bystandersAmong({ snapshot, past }: UndoHistory, paths: readonly string[]): string[] {
  const isPart = partsOf(snapshot);
  const isNew = (path: string) => path !== PROJECT_FILE && !snapshot.files.has(path);
  return paths.filter((path) => (isNew(path) || !isPart(path)) && !touches(past, snapshot, path));
}

/** The history as if those files had always been as they are in `other`. What would redo over one of them is dropped. */
export function withBystanders(history: UndoHistory, other: Snapshot, paths: readonly string[]): UndoHistory {
  const changed = new Map<ProjectFiles, ProjectFiles>();
  const change = (snapshot: Snapshot): Snapshot => {
    const files = changed.get(snapshot.files) ?? withFilesOf(snapshot, other, paths).files;
    changed.set(snapshot.files, files);
    return files === snapshot.files ? snapshot : { ...snapshot, files };
  };
  const changeAll = (steps: readonly UndoStep[]) => steps.map((step) => ({ ...step, snapshot: change(step.snapshot) }));
  const { snapshot, past, future, gesture, renames } = history;
  const crosses = paths.some((path) => touches(future, snapshot, path));
  return {
    snapshot: change(snapshot),
    past: changeAll(past),
    future: crosses ? [] : changeAll(future),
    gesture,
    renames,
  };
}
