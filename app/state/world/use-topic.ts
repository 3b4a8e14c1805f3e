import { useEffect, useRef, useState } from 'react';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { Subscription } from '../../connection/connection.ts';
import { Throttle } from './throttle.ts';
import { useWorld } from './world.ts';

/** Milliseconds between calm answers. */
const CALM = 100;

/**
 * The world's latest answer on a topic. `request` is compared by value, and undefined asks for nothing.
 * When it changes, the last answer stays until the next one comes; give the component a `key` where that would mislead.
 * `calm` is for text: while the world plays, it takes answers no faster than they can be read.
 */
export function useTopic<Name extends keyof Topics>(
  name: Name,
  request: Topics[Name]['request'] | undefined,
  { calm = false } = {},
): Topics[Name]['answer'] | undefined {
  const connection = useWorld((state) => state.connection);
  const [answer, setAnswer] = useState<Topics[Name]['answer']>();
  const [throttle] = useState(
    () => new Throttle(() => (calm && useWorld.getState().status.mode === 'playing' ? CALM : 0)),
  );
  const subscription = useRef<Subscription<Name>>(undefined);
  const wanted = request !== undefined;
  const requestText = JSON.stringify(request);

  useEffect(
    () => () => {
      subscription.current?.close();
      subscription.current = undefined;
      throttle.cancel();
      setAnswer(undefined);
    },
    [connection, name, wanted, throttle],
  );

  useEffect(() => {
    if (!connection || request === undefined) return;
    throttle.flush();
    if (subscription.current) subscription.current.update(request);
    else subscription.current = connection.watch(name, request, (next) => throttle.run(() => setAnswer(next)));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- requestText stands for request
  }, [connection, name, requestText]);

  return wanted ? answer : undefined;
}
