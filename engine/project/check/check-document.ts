import { describe } from '../../core/errors.ts';
import { isRecord, own } from '../../core/json.ts';
import { checkDefinitions } from './check-definitions.ts';
import { checkConfigs, checkEntities } from './check-recipes.ts';
import { checkCounts, checkShape } from './check-shape.ts';
import { checkSpawners } from './check-spawners.ts';
import { type EntitySpec, FORMAT_VERSION, type ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { idsOf } from '../members.ts';
import { scriptPathProblem } from '../names.ts';
import { retouchesBetween, turnoverBetween } from './retouches.ts';
import { faultInScene, MAIN_SCENE, sceneAt, sceneNameProblem, sceneNames, viewScene, withContents } from '../scenes.ts';

const MOST_FAULTS = 50;

/**
 * Why `json` is not a well-formed project: none if it is a ProjectDocument. Parts that were checked before are not
 * checked again.
 */
export function checkDocument(json: unknown): Fault[] {
  if (!isRecord(json)) {
    return [{ message: `A project must be an object, such as { "orrery": 1 }, not ${describe(json)}.`, path: [] }];
  }
  // Generators run only when asked, and each pass counts on those before it having found nothing.
  const document = json as unknown as ProjectDocument;
  const passes = [
    checkVersion(json.orrery),
    checkCounts(json),
    checkShape(json),
    checkDefinitions(document),
    checkUses(document),
  ];
  const faults: Fault[] = [];
  for (const pass of passes) {
    for (const fault of pass) if (faults.push(fault) === MOST_FAULTS) break;
    if (faults.length > 0) break;
  }
  return faults;
}

/** The same for an edit of a well-formed project, made in `scene`. One of a few entities looks at no others. */
export function checkEdit(before: ProjectDocument, after: ProjectDocument, scene: string): Fault[] {
  const isSound = sceneAt(after, scene) && isSoundEdit(viewScene(before, scene), viewScene(after, scene));
  return isSound ? [] : checkDocument(after);
}

/** False also where it cannot tell. */
function isSoundEdit(before: ProjectDocument, after: ProjectDocument): boolean {
  const retouched = retouchesBetween(before, after)?.map(([, entity]) => entity);
  const only = (entities: readonly EntitySpec[]) => ({ ...after, entities, scenes: {} });
  if (retouched) return checkDocument(only(retouched)).length === 0;
  const turnover = turnoverBetween(before, after);
  if (!turnover) return false;
  if (turnover.added.length === 0) return true;
  const added = only(turnover.added);
  if (checkDocument(added).length > 0 || !checkCounts({ ...after }).next().done) return false;
  const taken = idsOf(before);
  const claimed = [...idsOf(added)];
  const freed = idsOf(only(turnover.removed));
  return taken.size + claimed.length <= LIMITS.entities && claimed.every((id) => !taken.has(id) || freed.has(id));
}

function* checkVersion(version: unknown): Generator<Fault> {
  if (version === FORMAT_VERSION) return;
  let message = `"orrery" is the format's version, and must be ${FORMAT_VERSION}, not ${describe(version)}.`;
  if (version === undefined) message = `This is not an Orrery project: it lacks the key "orrery": ${FORMAT_VERSION}.`;
  if (Number.isInteger(version) && Number(version) > FORMAT_VERSION) {
    message = `This project is in format ${version}, which is newer than this Orrery reads (${FORMAT_VERSION}). Update Orrery to open it.`;
  }
  yield { message, path: ['orrery'] };
}

function* checkUses(document: ProjectDocument): Generator<Fault> {
  yield* checkConfigs(document);
  if (own(document.scenes, MAIN_SCENE)) yield { message: sceneNameProblem(MAIN_SCENE)!, path: ['scenes', MAIN_SCENE] };
  for (const name of new Set(sceneNames(document))) {
    const scene = withContents(document, sceneAt(document, name)!);
    for (const pass of [checkEntities(scene), checkSpawners(scene)]) {
      for (const fault of pass) yield faultInScene(name, fault);
    }
  }
  const listed = new Set<string>();
  for (const [index, script] of (document.scripts ?? []).entries()) {
    const message = listed.has(script) ? `${describe(script)} is listed twice.` : scriptPathProblem(script);
    if (message) yield { message, path: ['scripts', index] };
    listed.add(script);
  }
}
