import type { LiveEdit } from '../../../engine/debug/live-edits.ts';
import type { Game } from '../../../engine/protocol/socket.ts';
import type { Calls } from '../../../engine/protocol/table.ts';
import type { Capability, Status } from '../../../engine/protocol/world-shapes.ts';
import type { Connection, Health } from '../../connection/connection.ts';
import { isUnfinished } from '../project/scripts/code-problems.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { useOpenedRun, WorldLoader } from './loader.ts';
import { addLogs, clearLogs } from './logs.ts';
import { dismissFaults, faultsOf, notifyFaults } from '../ui/notices.ts';
import { sceneOf, useProject } from '../project/project.ts';
import { createStore } from '../store.ts';

/** How long typing in a script must rest before the world gets it, in milliseconds. */
const TYPING_REST = { stopped: 300, running: 1000 };

interface WorldState {
  readonly connection?: Connection;
  /** Missing for the project's own world. */
  readonly game?: Game;
  readonly status: Status;
  readonly health: Health;
}

const DETACHED: WorldState = {
  connection: undefined,
  game: undefined,
  status: { mode: 'stopped', tick: 0, speed: 1, entities: 0, behind: false, faults: [] },
  health: { state: 'starting' },
};

export const useWorld = createStore<WorldState>('app', DETACHED);

export const useRunning = () => useWorld(({ status }) => status.mode !== 'stopped');
export const isRunning = () => useWorld.getState().status.mode !== 'stopped';

/** A world that cannot play need not say that it cannot step. */
const lackIn = ({ lacks }: Status, capability: Capability) =>
  lacks?.[capability] ?? (capability === 'step' ? lacks?.play : undefined);

/** Why the world cannot do this, if it cannot. */
export const useLack = (capability: Capability | undefined) =>
  useWorld(({ status }) => capability && lackIn(status, capability));
export const lackOf = (capability: Capability) => lackIn(useWorld.getState().status, capability);
/** Whose tape the past is, where it is no replay. */
export const useTaped = () => useWorld(({ status }) => status.taped);
/** The scene that the world has gone to, if that is not the open one. */
export const useElsewhere = () => useWorld(({ status }) => status.elsewhere);
export const useAttached = () => useWorld(({ game }) => game !== undefined);

let loader: WorldLoader | undefined;

/** Shows the world behind `connection`, with `first` in force until it has answered. Returns a function that ends this. */
export function showWorld(connection: Connection, first?: Pick<WorldState, 'game' | 'status'>): () => void {
  useWorld.setState({ ...first, connection, health: connection.health });
  const status = connection.watch('status', null, (status) => {
    if (status.faults.length === 0) dismissFaults(useWorld.getState().status.faults);
    useWorld.setState({ status });
  });
  // A world that was shut down no longer runs, whatever it said last.
  const onHealth = (health: Health) =>
    useWorld.setState(health.state === 'failed' ? { health, status: DETACHED.status } : { health });
  const listeners = [connection.onHealth(onHealth), connection.onLogs(addLogs)];
  return () => {
    for (const stopListening of listeners) stopListening();
    status.close();
    useWorld.setState(DETACHED);
  };
}

/** Shows the embedded world, and keeps it in step with the project. Returns a function that ends this. */
export function attachWorld(connection: Connection): () => void {
  const ownLoader = (loader = new WorldLoader(connection, () => {
    const project = useProject.getState();
    return { snapshot: project.snapshot, scene: sceneOf(project), run: useOpenedRun.getState().run };
  }));
  const hide = showWorld(connection);
  const stopListening = useProject.subscribe((now, before) => {
    if (now.opening !== before.opening || sceneOf(now) !== sceneOf(before)) {
      restart(ownLoader);
      return;
    }
    if (now.snapshot === before.snapshot) return;
    const { document } = before.snapshot;
    const { renames, gesture } = now;
    if (!isRunning()) ownLoader.forgetEdits();
    // Each change of the text is guessed at on its own.
    if (now.snapshot.document !== document) ownLoader.queueEdit(document, { renames, gesture: renames && gesture });
    const typing = now.snapshot.document === document && gesture !== undefined;
    if (typing)
      ownLoader.loadAfter(
        isRunning() ? TYPING_REST.running : TYPING_REST.stopped,
        () => !isRunning() || !isUnfinished(),
      );
    else void ownLoader.load();
  });
  return () => {
    stopListening();
    ownLoader.cancel();
    loader = undefined;
    hide();
  };
}

/** Another project or scene was opened. Stop comes first, so that its scripts never run in the old world, and no system stays off. */
async function restart(loader: WorldLoader): Promise<void> {
  clearLogs();
  useOpenedRun.setState({ run: undefined });
  loader.forgetEdits();
  const { state } = connection().health;
  if (state === 'failed') return stop();
  await Promise.all([ask('stop', null), loader.load()]);
}

export function connection(): Connection {
  const { connection } = useWorld.getState();
  if (!connection) throw new Error('No world is attached.');
  return connection;
}

/** Makes a call. If it is refused, a notice says why and the answer is undefined. */
export async function ask<Name extends keyof Calls>(
  name: Name,
  request: Calls[Name]['request'],
): Promise<Calls[Name]['answer'] | undefined> {
  const world = connection();
  try {
    return await world.call(name, request);
  } catch (error) {
    if (world.health.state !== 'failed' && world === useWorld.getState().connection) notifyFaults(faultsOf(error));
    return undefined;
  }
}

/** Resolves once the world has every edit made so far. */
export async function loaded(): Promise<void> {
  await loader?.load();
}

async function run(name: 'play' | 'step' | 'stop'): Promise<void> {
  commitDrafts();
  await loaded();
  if (name !== 'stop' && connection().health.state === 'failed') await ask('stop', null);
  await ask(name, null);
}

export const play = () => run('play');
export const step = () => run('step');
export const stop = () => run('stop');

export async function pause(): Promise<void> {
  await ask('pause', null);
}

export async function setSpeed(speed: number): Promise<void> {
  await ask('setSpeed', { speed });
}

export const editWorld = (edit: LiveEdit) => ask('edit', edit);

/** A world that has failed says so itself, and one that has gone needs no input. */
export function sendInput(values: Calls['setInput']['request']): void {
  useWorld
    .getState()
    .connection?.call('setInput', values)
    .catch(() => {});
}
