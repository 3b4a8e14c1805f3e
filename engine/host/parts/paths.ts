// Follows entities through a recording, for the viewport to draw.
import { pathsFeed } from '../answers/paths.ts';
import type { Part } from '../host.ts';

export default { join: (session) => ({ others: { paths: () => pathsFeed(session) } }) } satisfies Part;
