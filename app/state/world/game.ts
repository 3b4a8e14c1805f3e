import { FORMAT_VERSION, type ProjectDocument } from '../../../engine/project/document.ts';
import type { WorldSchema } from '../../../engine/protocol/project-shapes.ts';
import type { Game } from '../../../engine/protocol/socket.ts';
import { CAPABILITIES, type Status } from '../../../engine/protocol/world-shapes.ts';
import { type Dial, GameClient } from '../../connection/game-client.ts';
import { attachTimeline } from '../debugger/debugger.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { setEmbeddedAside, showEmbedded } from './embedded.ts';
import { useProbes } from '../debugger/probes.ts';
import { useProject } from '../project/project.ts';
import { endLifetime } from '../store.ts';
import { NO_MARKS, useMarks } from '../entities/visibility.ts';
import { loaded, showWorld, useWorld } from './world.ts';
import { rememberSetup, restoreSetup } from './game-memory.ts';
import { tieToGame } from './game-ties.ts';
import { lastGame } from './last-game.ts';

const CONNECTING: Status = {
  mode: 'paused',
  tick: 0,
  speed: 1,
  entities: 0,
  behind: false,
  faults: [],
  lacks: Object.fromEntries(CAPABILITIES.map((capability) => [capability, 'The game has not answered yet.'])),
};

/** The game on show, and how to put the project back in its place. */
let visit: { readonly game: Game; readonly dial: Dial; leave(): void } | undefined;

const documentOf = ({ traits, flags, resources }: WorldSchema): ProjectDocument => ({
  orrery: FORMAT_VERSION,
  traits,
  flags,
  resources,
});

/** Shows a game in every panel. The project's world waits, paused if it was playing. */
export function attachGame(game: Game, dial: Dial): void {
  commitDrafts();
  leaveGame();
  const wasPlaying = useWorld.getState().status.mode === 'playing';
  const embedded = setEmbeddedAside();
  if (wasPlaying) embedded.call('pause', null).catch(() => undefined);
  const probes = useProbes.getState();
  const marks = useMarks.getState();
  const { opening } = useProject.getState();
  const connection = new GameClient(dial, (next) => requestAnimationFrame(next));
  endLifetime('world');
  useProject.setState({ standIn: { orrery: FORMAT_VERSION } });
  const ends = [
    showWorld(connection, { game, status: CONNECTING }),
    attachTimeline(connection),
    tieToGame(),
    connection.watch('schema', null, (schema) => useProject.setState({ standIn: documentOf(schema) })).close,
    useProject.subscribe((now) => now.opening !== opening && leaveGame()),
  ];
  useMarks.setState(NO_MARKS);
  restoreSetup(game.name);
  const stopRemembering = rememberSetup(game.name);

  function leave(): void {
    commitDrafts();
    stopRemembering();
    connection.close();
    endLifetime('world');
    for (const end of ends) end();
    useProbes.setState(probes);
    useMarks.setState(marks);
    useProject.setState({ standIn: undefined });
    showEmbedded(embedded);
    if (useProject.getState().opening !== opening) embedded.call('stop', null).catch(() => undefined);
    void loaded();
  }
  visit = { game, dial, leave };
}

/** Goes back to the project. */
export function leaveGame(): void {
  const ending = visit;
  visit = undefined;
  lastGame.write(undefined);
  ending?.leave();
}

/** For a game that is no longer tried by itself. */
export function attachAgain(): void {
  const last = lastGame.read();
  const again = visit;
  if (again) attachGame(again.game, again.dial);
  lastGame.write(last);
}
