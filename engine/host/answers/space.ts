import { spaceFrameOf } from '../../frame/space/collect.ts';
import { BY_TRANSFORM_3D, worldMatrices } from '../../frame/space/space-poses.ts';
import type { Session } from '../session.ts';
import type { AnswerSet, Feed } from './answer-types.ts';
import { markedMatches } from './topics.ts';

/** What a view in three dimensions asks. */
export function spaceAnswersOf(session: Session): AnswerSet {
  return { others: { space: () => spaceFeed(session) } };
}

function spaceFeed(session: Session): Feed<'space'> {
  const matchesOf = markedMatches(session);
  let matrices: Float32Array | undefined;
  return {
    answer(request) {
      const { world, smoothing } = session;
      matrices = worldMatrices(world, smoothing.poses(world, BY_TRANSFORM_3D), matrices);
      return spaceFrameOf(world, request, { placed: BY_TRANSFORM_3D.trait, matrices }, matchesOf(request.matching));
    },
  };
}
