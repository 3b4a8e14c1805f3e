// Replays the past with scripts that tell what they do, line by line.
import { causeFeed } from '../answers/cause.ts';
import { lineCountsFeed, lineLogFeed } from '../answers/lines.ts';
import type { WorkerPart } from '../host.ts';

export default {
  join: (session) => ({
    others: {
      cause: () => causeFeed(session),
      lineLog: () => lineLogFeed(session),
      lineCounts: () => lineCountsFeed(session),
    },
  }),
} satisfies WorkerPart;
