import { spaceFrameOf } from '../../frame/space/collect.ts';
import { MarkerSize, markersOf } from '../../frame/space/markers.ts';
import { riggingOf } from '../../frame/space/rigging.ts';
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
  const size = new MarkerSize();
  return {
    answer(request) {
      const { world, smoothing } = session;
      const placing = session.spacePlacing ?? BY_TRANSFORM_3D;
      const poses = smoothing.poses(world, placing);
      matrices = worldMatrices(world, poses, matrices);
      const markerOf = markersOf(world.state.storage, placing, matrices, size);
      const frame = spaceFrameOf(
        world,
        request,
        { placed: placing.trait, matrices, markerOf },
        matchesOf(request.matching),
      );
      return { ...frame, rigging: riggingOf(world.state.storage, frame, poses, matrices) };
    },
  };
}
