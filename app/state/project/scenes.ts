import { formatPath, type Path, UsageError } from '../../../engine/core/errors.ts';
import { holderOf } from '../../../engine/project/built-ins.ts';
import { eachString, rewriteStrings, type WrittenString } from '../../../engine/project/edits/strings.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { scriptsIn } from '../../../engine/project/scripts/names/script-name.ts';
import type { ProjectDocument, SceneSpec } from '../../../engine/project/document.ts';
import { MAIN_SCENE, sceneAt, sceneNameProblem, sceneText, withContents } from '../../../engine/project/scenes.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { removeAt, renameKey, setAt } from '../../../engine/project/edits/paths.ts';
import { editProject, endGesture, type Refusal, sceneOf, useProject } from './project.ts';
import { refactor } from './refactors/refactor.ts';
import { renameEverywhere } from './refactors/rename.ts';
import { select } from '../entities/selection.ts';
import { type Snapshot, withDocument } from './snapshot.ts';
import { notifyUndoable } from './undo-notice.ts';
import { currentScene } from './project.ts';

export const useScene = () => useProject(sceneOf);

export function sceneTitle(name: string): string {
  return name === MAIN_SCENE ? 'Main scene' : name;
}

/** A running world stops, and starts afresh from that scene. */
export function openScene(scene: string): void {
  if (scene === currentScene()) return;
  select();
  endGesture();
  useProject.setState({ scene });
}

export function freeSceneName(wanted: string): string {
  const { document } = useProject.getState().snapshot;
  return freeName(wanted, (name) => sceneAt(document, name) !== undefined, ' ');
}

const ofScenes = (change: (document: ProjectDocument) => ProjectDocument) => (snapshot: Snapshot) =>
  withDocument(snapshot, change(snapshot.document));

function requireFree(document: ProjectDocument, name: string): void {
  const problem = sceneNameProblem(name, document);
  if (problem) throw new UsageError(problem);
}

/** Empty, or a copy of the scene `like`. */
export function createScene(name: string, like?: string): Refusal {
  const add = (document: ProjectDocument) => {
    requireFree(document, name);
    const scene: SceneSpec = like === undefined ? {} : withContents({}, sceneAt(document, like) ?? {});
    return setAt(document, ['scenes', name], scene);
  };
  const refusal = editProject(`Create the scene ${name}`, ofScenes(add));
  if (!refusal) openScene(name);
  return refusal;
}

/** A script may take a scene's name from a field, as from a door's. These are all the texts that it could take. */
function textsForGoTo({ document, files }: Snapshot): WrittenString[] {
  if (!Object.values(scriptsIn(files)).some((text) => text.includes('goTo'))) return [];
  const texts: WrittenString[] = [];
  eachString(document, (written) => {
    if (holderOf(String(written.path[0]), document)) texts.push(written);
  });
  return texts;
}

const fieldOf = (path: Path) => path.filter((step) => typeof step === 'string').join('.');

/** Nothing says which fields are meant for scenes. They are taken to be those that hold nothing else. */
function fieldsOfScenes(snapshot: Snapshot): Set<string> {
  const texts = textsForGoTo(snapshot);
  const fields = new Set(texts.map(({ path }) => fieldOf(path)));
  for (const { text, path } of texts) if (!sceneAt(snapshot.document, text)) fields.delete(fieldOf(path));
  return fields;
}

function valuesNaming(name: string, snapshot: Snapshot, rewritten = new Set<string>()): Fault[] {
  return textsForGoTo(snapshot).flatMap(({ text, path, holder, scene }) => {
    if (text !== name || rewritten.has(fieldOf(path))) return [];
    const where = scene === undefined ? '' : `, in ${sceneText(scene)},`;
    return { message: `${formatPath(path)} of ${holder.name}${where} may name ${sceneText(name)}.` };
  });
}

export function renameScene(from: string, to: string): Refusal {
  const change = (snapshot: Snapshot) => {
    requireFree(snapshot.document, to);
    const fields = fieldsOfScenes(snapshot);
    const follow = (text: string, field: Path) => (text === from && fields.has(fieldOf(field)) ? to : text);
    const document = rewriteStrings(snapshot.document, follow);
    return withDocument(snapshot, { ...document, scenes: renameKey(document.scenes ?? {}, from, to) });
  };
  return renameEverywhere({
    label: `Rename the scene ${from}`,
    rename: { of: 'scene', from, to },
    change,
    breaks: (snapshot) => valuesNaming(from, snapshot, fieldsOfScenes(snapshot)),
    done: () => openScene(to),
  });
}

export function deleteScene(name: string): Promise<boolean> {
  return refactor({
    label: `Delete the scene ${name}`,
    change: ofScenes((document) => removeAt(document, ['scenes', name], 0)),
    breaks: (snapshot) => valuesNaming(name, snapshot),
    done() {
      select();
      useProject.setState({ scene: MAIN_SCENE });
      notifyUndoable(`Deleted the scene ${name}.`);
    },
  });
}
