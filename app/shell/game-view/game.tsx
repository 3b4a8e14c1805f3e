import { useEffect, useRef, useState } from 'react';
import { touchKeysIn } from '../../../engine/project/export/touch-keys.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { GameWindow } from '../../player/game-window.ts';
import type { MessageAction } from '../../player/messages.ts';
import { useProject } from '../../state/project/project.ts';
import { faultsOf } from '../../state/ui/notices.ts';
import { loadRequest } from '../../state/world/loader.ts';
import { connection, loaded, pause, play, sendInput, useWorld } from '../../state/world/world.ts';
import { loadSpace, type RemoteScreen, showFlat } from './remote-screens.ts';

/** The project's world in the whole window, as an exported page shows it. It plays while it is in sight. */
export function Game({ choices }: { choices: readonly MessageAction[] }) {
  const host = useRef<HTMLElement>(null);
  const screen = useRef<RemoteScreen>(undefined);
  const [window, setWindow] = useState<GameWindow>();
  const [failure, setFailure] = useState<readonly Fault[]>();
  const isSpatial = useWorld(({ status }) => status.spatial === true);
  const faults = useWorld(({ status }) => status.faults);
  const error = useWorld(({ status, health }) => (health.state === 'failed' ? health.fault : status.error));
  const isStopped = useWorld(({ status }) => status.mode === 'stopped');

  useEffect(() => {
    const { snapshot } = useProject.getState();
    const made = new GameWindow(host.current!, {
      name: snapshot.document.name || 'Untitled',
      touchKeys: touchKeysIn(Object.values(loadRequest({ snapshot, scene: '' }).scripts)),
      report: sendInput,
      resized: () => screen.current?.drawAgain(),
    });
    setWindow(made);
    return () => made.close();
  }, []);

  useEffect(() => {
    if (!window) return;
    let isWanted = true;
    Promise.resolve(isSpatial ? loadSpace() : showFlat)
      .then((show) => isWanted && (screen.current = show(window, connection())))
      .catch((error: unknown) => setFailure(faultsOf(error)));
    return () => {
      isWanted = false;
      screen.current?.close();
    };
  }, [window, isSpatial]);

  useEffect(() => {
    function follow() {
      if (document.hidden) void pause();
      else if (!useWorld.getState().status.error) void play();
    }
    void loaded().then(follow);
    document.addEventListener('visibilitychange', follow);
    return () => document.removeEventListener('visibilitychange', follow);
  }, []);

  useEffect(() => {
    window?.messages.stop(failure ?? (error ? [error] : isStopped ? faults : []), choices);
  }, [window, failure, error, isStopped, faults, choices]);

  return <main ref={host} />;
}
