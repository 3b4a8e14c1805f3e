import { commitDrafts } from '../ui/drafts.ts';
import { dismissNotice, notify, type Notice } from '../ui/notices.ts';
import { redo, undo, useProject } from './project.ts';

/** Shows a notice until the project next changes. */
function notifyWhileLatest(notice: Omit<Notice, 'id'>): void {
  const id = notify(notice);
  const unsubscribe = useProject.subscribe((now, before) => {
    if (now.snapshot === before.snapshot) return;
    dismissNotice(id);
    unsubscribe();
  });
}

/** Says what the edit just made did, and offers to undo it for as long as it is the latest. */
export function notifyUndoable(text: string, label = 'Restore'): void {
  notifyWhileLatest({ kind: 'info', text, action: { label, run: undo } });
}

function travelAndSay(verb: string, steps: 'past' | 'future', travel: () => void): void {
  commitDrafts();
  const step = useProject.getState()[steps].at(-1);
  travel();
  if (step) notifyWhileLatest({ kind: 'info', text: `${verb}: ${step.label}` });
}

export const undoAndSay = () => travelAndSay('Undid', 'past', undo);
export const redoAndSay = () => travelAndSay('Redid', 'future', redo);
