import { isTileMap } from '../core/tiles/tile-map.ts';
import { unzipProject } from '../interchange/zips/project-zip.ts';
import { unzipRecording } from '../interchange/zips/recording-zip.ts';
import { PROJECT_FILE } from '../project/document.ts';
import { throwFault } from '../project/fault.ts';
import { SCRIPT_PATH } from '../project/names.ts';
import { sceneAt, sceneText, viewScene } from '../project/scenes.ts';
import { parseProject } from '../project/text/parse.ts';
import type { RecordedRun } from '../protocol/what-if-shapes.ts';

/** What either kind of recording's zip holds. It runs no script. Throws a ProjectError. */
export function runInZip(bytes: Uint8Array): RecordedRun {
  const recorded = unzipRecording(bytes) ?? throwFault('This zip holds no recording.');
  if ('history' in recorded) return { history: recorded.history };
  const { play, scene } = recorded;
  const files = unzipProject(bytes);
  const document = parseProject(files.get(PROJECT_FILE) as string);
  if (!sceneAt(document, scene)) throwFault(`This recording is damaged: its project lacks ${sceneText(scene)}.`);
  const textsWhere = (test: (path: string) => boolean) =>
    Object.fromEntries([...files].filter(([path]) => test(path))) as Record<string, string>;
  const scripts = textsWhere((path) => SCRIPT_PATH.test(path));
  return {
    play,
    sources: { document: viewScene(document, scene), ...(scene && { scene }), scripts, assets: textsWhere(isTileMap) },
  };
}
