import { type ComponentType, type ReactNode, useLayoutEffect } from 'react';
import { createStore } from '../../state/store.ts';

/** Milliseconds for which nothing is drawn in a part's place, so that a quick fetch shows no flash of `waiting`. */
const PATIENCE = 200;

export type Load<Props> = () => Promise<{ default: ComponentType<Props> }>;

/**
 * A component that is fetched when it is first shown, and throws if that fails. It is drawn as soon as it arrives,
 * where React would hold back a `lazy` one for 300 ms.
 */
export function fetched<Props extends object>(load: Load<Props>, waiting?: ReactNode): ComponentType<Props> {
  const useFetch = createStore<{ Part?: ComponentType<Props>; error?: unknown; slow?: boolean }>('app', {});
  let started = false;
  function start() {
    if (started) return;
    started = true;
    const timer = setTimeout(() => useFetch.setState({ slow: true }), PATIENCE);
    void load()
      .then(({ default: Part }) => useFetch.setState({ Part }))
      .catch((error: unknown) => useFetch.setState({ error }))
      .finally(() => clearTimeout(timer));
  }
  return function Fetched(props: Props) {
    const { Part, error, slow } = useFetch();
    useLayoutEffect(start, []);
    if (error) throw error;
    return Part ? <Part {...props} /> : slow && waiting;
  };
}
