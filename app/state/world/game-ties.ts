// What the editor keeps a game told of, and takes from it, besides what the panels ask.
import * as z from 'zod/mini';
import { selectedNames, selectEntities, useSelection } from '../entities/selection.ts';
import { preference } from '../preference.ts';
import { ask, useWorld } from './world.ts';

const storedShare = preference('frame-share', 1, z.number().check(z.gte(0.01), z.lte(1)));

/** The share of a game's frame that recording may take, for this game and all later ones. */
export function setShare(share: number): void {
  storedShare.write(share);
  void ask('setShare', { share });
}

/** For the game on show. One of an older release takes none of this, as its status says. Returns a function that ends it. */
export function tieToGame(): () => void {
  /** The last pick of the game's that was followed. */
  let turn = 0;
  /** False until the game has given its status since it was last reached. */
  let isTold = false;

  function sendSelection(): void {
    const { status, health } = useWorld.getState();
    if (status.picked && health.state === 'ready') void ask('selected', { refs: selectedNames('entity') });
  }

  const ends = [
    useSelection.subscribe((now, before) => now.subjects !== before.subjects && sendSelection()),
    useWorld.subscribe(({ status, health }, before) => {
      if (health.state !== 'ready') isTold = false;
      if (health.state !== 'ready' || status === before.status || !status.picked) return;
      if (status.picked.turn > 0 && status.picked.turn !== turn) selectEntities(status.picked.refs);
      turn = status.picked.turn;
      if (isTold) return;
      isTold = true;
      sendSelection();
      const share = storedShare.read();
      if (status.cost && share !== undefined && share !== status.cost.share) void ask('setShare', { share });
    }),
  ];
  return () => ends.forEach((end) => end());
}
