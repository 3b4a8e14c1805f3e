import { type ComponentType, lazy, Suspense } from 'react';
import { notify } from '../../state/ui/notices.ts';
import { ErrorBoundary } from './error-boundary.tsx';

/**
 * A part that is fetched when it is first shown, and has no panel to fail in. If it fails, a notice says so, `close`
 * is called, and the editor stays: it may hold work that the server is no longer there to save.
 */
export function onDemand<Props extends object>(
  name: string,
  load: () => Promise<{ default: ComponentType<Props> }>,
  close?: (props: Props) => void,
): ComponentType<Props> {
  const Part = lazy(load);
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
