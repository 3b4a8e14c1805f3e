import { Ear } from '../../frame/sounds.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';

export function soundsFeed(session: Session): Feed<'sounds'> {
  const ear = new Ear();
  const hear = (since: number) => ear.hear(session.world, since);
  let turn = 0;
  session.playListeners.add(hear);
  return {
    isUrgent: true,
    answer() {
      const { shots, held } = ear.take(session.world);
      if (shots.length > 0) turn++;
      return { turn, shots, held };
    },
    close: () => session.playListeners.delete(hear),
  };
}
