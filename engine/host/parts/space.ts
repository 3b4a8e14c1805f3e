// What draws a world in three dimensions.
import { spaceAnswersOf } from '../answers/space.ts';
import type { WorkerPart } from '../host.ts';

export default { join: spaceAnswersOf } satisfies WorkerPart;
