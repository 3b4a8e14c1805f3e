// Compares the run on show with one that is held beside it.
import { ghostsFeed } from '../answers/ghosts.ts';
import { partingFeed } from '../answers/parting.ts';
import type { WorkerPart } from '../host.ts';
import { openRecordedRun } from '../recorded-run.ts';

const CHOICES = { begin: 'begin', accept: 'accept', 'keep-new': 'keepNew', 'keep-old': 'keepOld' } as const;

export default {
  join: (session) => ({
    others: {
      whatIf({ choice }) {
        const { whatIf } = session.recorded();
        if (choice !== 'keep-new') session.pause();
        whatIf[CHOICES[choice]]();
      },
      compareWith({ name, run }) {
        const { whatIf } = session.recorded();
        const file = openRecordedRun(name, run);
        whatIf.compareWith(file.recording, file);
      },
      parting: () => partingFeed(session),
      ghosts: () => ghostsFeed(session),
    },
  }),
} satisfies WorkerPart;
