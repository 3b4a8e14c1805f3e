import { createStore } from '../store.ts';
import { useWorld } from './world.ts';

const useChoice = createStore<{ readonly spatial: boolean | undefined }>('project', { spatial: undefined });

/** Whether the world is shown and built in three dimensions: as the user chose, or else by what it holds. */
export const isSpatial = (): boolean => useChoice.getState().spatial ?? useWorld.getState().status.spatial ?? false;

export function useSpatial(): boolean {
  const holdsSpace = useWorld(({ status }) => status.spatial ?? false);
  return useChoice(({ spatial }) => spatial) ?? holdsSpace;
}

/** Until another project is opened. */
export const chooseSpatial = (spatial: boolean) => useChoice.setState({ spatial });
