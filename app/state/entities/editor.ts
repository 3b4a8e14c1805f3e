// The one place that asks whether an edit of entities goes to the project or to the running world.
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { isRunning, useRunning } from '../world/world.ts';
import { readClip } from './clips.ts';
import type { EntityEditor } from './editor-types.ts';
import { LIVE_EDITOR } from './live-editor.ts';
import { PROJECT_EDITOR } from './project-editor.ts';

export const entityEditor = (): EntityEditor => (isRunning() ? LIVE_EDITOR : PROJECT_EDITOR);
export const useEntityEditor = (): EntityEditor => (useRunning() ? LIVE_EDITOR : PROJECT_EDITOR);

/** Takes text from the clipboard. */
export async function pasteEntities(text: string, at?: WorldPoint): Promise<void> {
  try {
    await entityEditor().paste(readClip(text), at);
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
