// What the viewport draws over a running world: the paths of entities through the recording, and scripts' drawings.
import { drawingsFeed } from '../answers/drawings.ts';
import { pathsFeed } from '../answers/paths.ts';
import type { WorkerPart } from '../host.ts';

export default {
  join: (session) => ({ others: { paths: () => pathsFeed(session), drawings: () => drawingsFeed(session) } }),
} satisfies WorkerPart;
