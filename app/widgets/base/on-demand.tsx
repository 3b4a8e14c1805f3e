import { type ComponentType, Suspense } from 'react';
import { notify } from '../../state/ui/notices.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { fetched, type Load } from './fetched.tsx';

/**
 * A part that is fetched when it is first shown, and must take nothing else down with it. If it fails, a notice says so, `close`
 * is called, and the editor stays: it may hold work that the server is no longer there to save.
 */
export function onDemand<Props extends object>(
  name: string,
  load: Load<Props>,
  close?: (props: Props) => void,
): ComponentType<Props> {
  const Part = fetched(load);
  return function OnDemand(props: Props) {
    function fail(text: string) {
      notify({ kind: 'error', text });
      close?.(props);
    }
    return (
      <ErrorBoundary name={name} onFail={fail}>
        <Suspense>
          <Part {...props} />
        </Suspense>
      </ErrorBoundary>
    );
  };
}
